package dev.sigmax.testing;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Compares numbers with the norm of a tiny matrix, with no rounding at all. */
public final class ExactNorm {
  /** The squared norm is the largest λ with det(λ·diag(weights) − gram) = 0. */
  private final BigDecimal[][] gram;

  private final BigDecimal[] weights;

  public ExactNorm(double[][] a, boolean center, boolean standardize) {
    int n = a[0].length;
    BigDecimal m = BigDecimal.valueOf(a.length);
    gram = new BigDecimal[n][n];
    weights = new BigDecimal[n];
    for (int k = 0; k < n * n; k++) {
      int i = k / n;
      int j = k % n;
      BigDecimal entry = sum(a, row -> new BigDecimal(row[i]).multiply(new BigDecimal(row[j])));
      BigDecimal sums =
          sum(a, row -> new BigDecimal(row[i])).multiply(sum(a, row -> new BigDecimal(row[j])));
      entry = entry.multiply(m).subtract(center || standardize ? sums : BigDecimal.ZERO);
      if (i == j) {
        weights[i] = standardize && entry.signum() > 0 ? entry : m;
      }
      gram[i][j] = standardize ? entry.multiply(m.subtract(BigDecimal.ONE)) : entry;
    }
  }

  private static BigDecimal sum(double[][] a, Function<double[], BigDecimal> term) {
    return Arrays.stream(a).map(term).reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  public boolean isAtMost(double bound) {
    return leastMinor(bound) >= 0;
  }

  public boolean isAtLeast(double bound) {
    return leastMinor(bound) <= 0;
  }

  /** Of the principal minors of bound²·diag(weights) − gram: its sign shows the definiteness. */
  private int leastMinor(double bound) {
    BigDecimal[][] s = shifted(bound);
    return IntStream.range(1, 1 << s.length)
        .map(chosen -> determinant(s, chosen, chosen).signum())
        .min()
        .orElseThrow();
  }

  /** The sums of the principal minors change their sign that often, by Descartes' rule. */
  public int valuesAbove(double bound) {
    BigDecimal[][] s = shifted(bound);
    BigDecimal[] sums = new BigDecimal[s.length + 1];
    Arrays.fill(sums, BigDecimal.ZERO);
    for (int chosen = 0; chosen < 1 << s.length; chosen++) {
      sums[Integer.bitCount(chosen)] =
          sums[Integer.bitCount(chosen)].add(determinant(s, chosen, chosen));
    }
    int[] signs =
        Arrays.stream(sums).mapToInt(BigDecimal::signum).filter(sign -> sign != 0).toArray();
    return (int) IntStream.range(1, signs.length).filter(k -> signs[k] != signs[k - 1]).count();
  }

  private BigDecimal[][] shifted(double bound) {
    int n = weights.length;
    BigDecimal[][] s = new BigDecimal[n][n];
    for (int k = 0; k < n * n; k++) {
      BigDecimal diagonal =
          k / n == k % n ? new BigDecimal(bound).pow(2).multiply(weights[k / n]) : BigDecimal.ZERO;
      s[k / n][k % n] = diagonal.subtract(gram[k / n][k % n]);
    }
    return s;
  }

  /** Of the rows and columns whose bits are set, by Laplace's expansion. */
  private static BigDecimal determinant(BigDecimal[][] s, int rows, int cols) {
    if (rows == 0) {
      return BigDecimal.ONE;
    }
    BigDecimal sum = BigDecimal.ZERO;
    boolean plus = true;
    for (int rest = cols; rest != 0; rest &= rest - 1) {
      int col = Integer.numberOfTrailingZeros(rest);
      BigDecimal term =
          s[Integer.numberOfTrailingZeros(rows)][col].multiply(
              determinant(s, rows & (rows - 1), cols & ~(1 << col)));
      sum = plus ? sum.add(term) : sum.subtract(term);
      plus = !plus;
    }
    return sum;
  }
}
