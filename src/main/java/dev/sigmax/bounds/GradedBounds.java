package dev.sigmax.bounds;

import dev.sigmax.kernel.Basis;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.kernel.gram.Triangle;
import dev.sigmax.operator.Rounding;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Bounds on every singular value that are relative to that value, from a {@link TurnedGram}.
 *
 * <p>Let d be the lengths of B's columns, the longest first, and H = D⁻¹GD⁻¹. By Ostrowski's
 * theorem, the j-th value of any first p columns is dⱼ times a factor that H and the rounding
 * bound. The later columns can only raise its square, and by no more than their own squares. So a
 * column of mere rounding errors spoils no earlier value.
 */
public final class GradedBounds {
  private final TurnedGram turned;
  private final int[] order;
  private final double[] lengths;

  /**
   * For the columns up to each: the least and the greatest factor, and the part of those that is
   * rounding.
   */
  private final double[] least;

  private final double[] greatest;
  private final double[] roundings;

  /** For the columns from each on: at least their norm, and the part of that which is rounding. */
  private final double[] tails;

  private final double[] noise;

  /** At least ‖VᵀV − I‖, with the error of the scales. */
  private final double skew;

  private final double[] uppers;

  public GradedBounds(TurnedGram turned) {
    Triangle g = turned.gram();
    int n = g.dimension();
    this.turned = turned;
    this.order =
        IntStream.range(0, n)
            .boxed()
            .sorted(Comparator.comparingDouble(col -> -g.get(col, col)))
            .mapToInt(col -> col)
            .toArray();
    this.lengths = Vectors.of(n, j -> Math.sqrt(g.get(order[j], order[j])));
    this.least = new double[n];
    this.greatest = new double[n];
    this.roundings = new double[n];
    this.tails = new double[n + 1];
    this.noise = new double[n + 1];
    double overlaps = 0;
    double errors = 0;
    for (int p = 0; p < n; p++) {
      for (int j = 0; j < p && lengths[p] > 0; j++) {
        overlaps += 2 * Math.pow(g.get(order[p], order[j]) / lengths[p] / lengths[j], 2);
      }
      errors += Math.pow(error(p) / lengths[p], 2);
      double own = 1.01 * (p + 1) * (turned.entryError() + Rounding.gamma(8));
      double distance = 1.01 * Math.sqrt(overlaps) + own;
      least[p] = Math.max(0, Math.sqrt(Math.max(0, 1 - distance)) - 1.01 * Math.sqrt(errors));
      greatest[p] = Math.sqrt(1 + distance) + 1.01 * Math.sqrt(errors);
      roundings[p] = own + Math.sqrt(errors);
    }
    for (int p = n - 1; p >= 0; p--) {
      tails[p] = Math.hypot(tails[p + 1], 1.01 * (lengths[p] + error(p)));
      noise[p] = Math.hypot(noise[p + 1], error(p));
    }
    double[][] dots = Basis.dots(turned.vectors(), turned.vectors());
    IntStream.range(0, n).forEach(j -> dots[j][j] -= 1);
    this.skew =
        1.01
                * (Vectors.norm(Vectors.of(n, j -> Vectors.norm(dots[j])))
                    + n * Rounding.gamma(Math.min(n, Basis.chain(n)))
                    + turned.scaleError())
            + Rounding.gamma(16);
    this.uppers = Vectors.of(n, j -> upper(j) * (1 + skew));
  }

  private double error(int j) {
    return turned.columnErrors()[order[j]];
  }

  /** It also bounds the norm of the columns from the j-th on. */
  private double upper(int j) {
    double best = tails[j];
    for (int p = j; p < lengths.length && lengths[p] > 0; p++) {
      double own = lengths[j] * greatest[p];
      best = own < best ? Math.min(best, Math.hypot(own, tails[p + 1])) : best;
    }
    return best;
  }

  private double lower(int j) {
    return lengths[j] * least[j] * (1 - skew);
  }

  /** Of the j-th value, from 0. */
  public Bracket bracket(int j) {
    return new Bracket(lower(j), lengths[j], uppers[j], true);
  }

  public double[] vector(int j) {
    return turned.vectors()[order[j]];
  }

  /** Whether a better V could hardly narrow its bracket. */
  public boolean isSettled(int j) {
    return uppers[j] - lower(j)
        <= 8 * Math.max(noise[j], lengths[j] * Math.min(0.01, roundings[j] + skew));
  }

  /** At least ‖A − AXXᵀ‖₂, for the first vectors X. */
  public double beyond(int count) {
    return (count < uppers.length ? uppers[count] : 0) + 4 * skew * uppers[0];
  }

  /**
   * At least the sine of the j-th vector's angle to the true one. With VᵀMV = D(I + E)D, an
   * eigenvector y has yₗ = dₗ(EDy)ₗ/(λ − dₗ²). The last one's sine is also at most its length over
   * the value before.
   */
  public double vectorError(int j) {
    int last = lengths.length - 1;
    double distance =
        Math.max(greatest[last] * greatest[last] - 1, 1 - least[last] * least[last]) + 4 * skew;
    double above = j == 0 ? 0 : pull(lengths[j - 1], uppers[j]);
    double below = j == last ? 0 : pull(lower(j), lengths[j + 1]);
    double graded =
        distance < 0.5 ? distance * Math.max(above, below) / Math.sqrt(1 - distance) : 1;
    double ofLast = j == last && j > 0 && lower(j - 1) > 0 ? uppers[j] / lower(j - 1) : 1;
    return Math.min(1, 1.01 * Math.min(graded, ofLast) + 2 * skew);
  }

  /** ab/(a² − b²), or infinity without a gap. */
  private static double pull(double larger, double smaller) {
    double ratio = smaller / larger;
    return ratio < 1 ? ratio / (1 - ratio * ratio) : Double.POSITIVE_INFINITY;
  }
}
