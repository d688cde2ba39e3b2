package dev.sigmax.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ludovic.netlib.lapack.LAPACK;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.netlib.util.intW;

/**
 * The stretch and the shift by their definitions: the matrices in 200 digits, and their eigenvalues
 * by LAPACK.
 */
public final class ExactDrift {
  private static final MathContext DIGITS = new MathContext(200);

  /** C₀ + F, C₁ + F and δδᵀ, for columns of range 1. */
  private final BigDecimal[][] before;

  private final BigDecimal[][] after;
  private final BigDecimal[][] move;

  public ExactDrift(double[][] reference, double[][] current) {
    double[][] old = Matrices.transpose(reference);
    double[][] now = Matrices.transpose(current);
    List<BigDecimal[]> first = new ArrayList<>();
    List<BigDecimal[]> second = new ArrayList<>();
    for (int col = 0; col < old.length; col++) {
      DoubleSummaryStatistics both =
          DoubleStream.concat(Arrays.stream(old[col]), Arrays.stream(now[col])).summaryStatistics();
      BigDecimal range = new BigDecimal(both.getMax()).subtract(new BigDecimal(both.getMin()));
      if (range.signum() > 0) {
        first.add(over(old[col], range));
        second.add(over(now[col], range));
      }
    }
    BigDecimal floor =
        BigDecimal.ONE.divide(
            BigDecimal.valueOf(Math.min(reference.length, current.length)), DIGITS);
    List<BigDecimal> gaps =
        IntStream.range(0, first.size())
            .mapToObj(col -> mean(second.get(col)).subtract(mean(first.get(col))))
            .toList();
    this.before = spread(first, floor);
    this.after = spread(second, floor);
    this.move = square(gaps.size(), (i, j) -> gaps.get(i).multiply(gaps.get(j)));
  }

  private static BigDecimal[] over(double[] column, BigDecimal range) {
    return Arrays.stream(column)
        .mapToObj(x -> new BigDecimal(x).divide(range, DIGITS))
        .toArray(BigDecimal[]::new);
  }

  private static BigDecimal mean(BigDecimal[] column) {
    return Stream.of(column)
        .reduce(BigDecimal.ZERO, BigDecimal::add)
        .divide(BigDecimal.valueOf(column.length), DIGITS);
  }

  private static BigDecimal[][] spread(List<BigDecimal[]> columns, BigDecimal floor) {
    for (BigDecimal[] column : columns) {
      BigDecimal mean = mean(column);
      Arrays.setAll(column, row -> column[row].subtract(mean));
    }
    return square(
        columns.size(),
        (i, j) ->
            IntStream.range(0, columns.get(i).length)
                .mapToObj(row -> columns.get(i)[row].multiply(columns.get(j)[row]))
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .divide(BigDecimal.valueOf(Math.max(1, columns.get(i).length - 1)), DIGITS)
                .add(i.equals(j) ? floor : BigDecimal.ZERO));
  }

  private static BigDecimal[][] square(int n, BiFunction<Integer, Integer, BigDecimal> entry) {
    return IntStream.range(0, n)
        .mapToObj(
            i -> IntStream.range(0, n).mapToObj(j -> entry.apply(i, j)).toArray(BigDecimal[]::new))
        .toArray(BigDecimal[][]::new);
  }

  public boolean stretchIsBelow(double bound) {
    return isBelow(after, before, bound) && isBelow(before, after, bound);
  }

  public boolean shiftIsBelow(double bound) {
    return isBelow(move, before, bound);
  }

  /**
   * Whether bound²·a − b is positive definite. The slack is far above these digits' rounding, and
   * far below a double's.
   */
  private static boolean isBelow(BigDecimal[][] b, BigDecimal[][] a, double bound) {
    BigDecimal t = new BigDecimal(bound).pow(2).add(BigDecimal.ONE.movePointLeft(150));
    BigDecimal[][] s = square(a.length, (i, j) -> t.multiply(a[i][j]).subtract(b[i][j]));
    for (int k = 0; k < s.length; k++) {
      if (s[k][k].signum() <= 0) {
        return false;
      }
      for (int i = k + 1; i < s.length; i++) {
        BigDecimal factor = s[i][k].divide(s[k][k], DIGITS);
        for (int j = k; j < s.length; j++) {
          s[i][j] = s[i][j].subtract(factor.multiply(s[k][j]), DIGITS);
        }
      }
    }
    return true;
  }

  public double lapackStretch() {
    return Math.sqrt(Math.max(largest(after, before), largest(before, after)));
  }

  public double lapackShift() {
    return Math.sqrt(largest(move, before));
  }

  private static double largest(BigDecimal[][] b, BigDecimal[][] a) {
    int n = a.length;
    double[] values = new double[n];
    intW info = new intW(0);
    LAPACK
        .getInstance()
        .dsygv(1, "N", "U", n, flat(b), n, flat(a), n, values, new double[8 * n], 8 * n, info);
    assertThat(info.val).isZero();
    return values[n - 1];
  }

  private static double[] flat(BigDecimal[][] a) {
    return Stream.of(a).flatMap(Stream::of).mapToDouble(BigDecimal::doubleValue).toArray();
  }
}
