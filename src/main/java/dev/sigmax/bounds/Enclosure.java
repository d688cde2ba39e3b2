package dev.sigmax.bounds;

import dev.sigmax.operator.Rounding;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Bounds on M's largest eigenvalues from p Ritz values θ, their residuals R and a {@link
 * Remainder}.
 *
 * <p>By interlacing λⱼ ≥ θⱼ. If RᵀR is below a diagonal D, then λⱼ is at most the j-th largest of
 * the top eigenvalues of the matrices [θᵢ, √dᵢ; √dᵢ, μ]. The docs on bounds derive it.
 */
public final class Enclosure {
  /**
   * The allowances for rounding.
   *
   * @param below of a lower bound; it rests on nothing that is left to chance
   * @param product of Mx for one unit vector
   * @param skew at least ‖XᵀX − I‖
   */
  record Slack(double below, double above, double product, double skew) {}

  private final double[] values;
  private final double[][] residualDots;
  private final Remainder remainder;
  private final Slack slack;
  private final double[] sorted;
  private final double[] tops;

  /** The j-th is at least λⱼ, and there is one more than there are values. */
  private final double[] uppers;

  Enclosure(
      double[] values, double[][] residualDots, Remainder remainder, Slack slack, double ceiling) {
    this.values = values;
    this.residualDots = residualDots;
    this.remainder = remainder;
    this.slack = slack;
    this.sorted = descending(DoubleStream.of(values));
    this.tops = IntStream.range(0, values.length).mapToDouble(this::top).toArray();
    this.uppers =
        descending(
            DoubleStream.concat(DoubleStream.of(tops), DoubleStream.of(remainder.bound()))
                .map(
                    top ->
                        Math.min(
                            ceiling, Math.max(0, top) * (1 + Rounding.gamma(8)) + slack.above)));
  }

  /** How far above each value, the largest first, its upper bound would lie in exact arithmetic. */
  public static double[] excess(double[] values, double[][] residualDots, double mu) {
    Enclosure exact =
        new Enclosure(
            values,
            residualDots,
            new Remainder(mu, 0, false),
            new Slack(0, 0, 0, 0),
            Double.POSITIVE_INFINITY);
    return IntStream.range(0, values.length)
        .mapToDouble(j -> exact.uppers[j] - exact.sorted[j])
        .toArray();
  }

  private static double[] descending(DoubleStream numbers) {
    return numbers.map(x -> -x).sorted().map(x -> -x).toArray();
  }

  private double residual(int i) {
    return Math.sqrt(residualDots[i][i]);
  }

  private double top(int i) {
    double mu = remainder.bound();
    if (mu == Double.NEGATIVE_INFINITY) {
      return values[i];
    }
    // Gershgorin's bound for the residuals scaled to unit length. The factor covers their rounding.
    double overlaps = 0;
    for (int j = 0; j < values.length; j++) {
      overlaps += residual(j) == 0 ? 0 : Math.abs(residualDots[i][j]) / residual(j);
    }
    double d = 1.01 * residual(i) * overlaps;
    double half = Math.abs(values[i] - mu) / 2;
    return Math.max(values[i], mu) + (d == 0 ? 0 : d / (half + Math.sqrt(half * half + d)));
  }

  private double lower(int j) {
    return Math.max(0, sorted[j] - slack.below);
  }

  /** Of the j-th singular value, from 0. */
  public Bracket bracket(int j) {
    double value = Math.min(uppers[j], Math.max(0, sorted[j]));
    return Bracket.ofSquares(lower(j), value, uppers[j], remainder.proved());
  }

  /**
   * Whether each of the first brackets meets the tolerance, or is about as narrow as it can be.
   * With an origin, the tolerance is for the eigenvalues less that.
   */
  public boolean suffices(int count, double tolerance, double origin) {
    double floor = 2 * (slack.below + slack.above) + remainder.floor();
    return IntStream.range(0, count)
        .allMatch(
            j ->
                (origin == 0 ? bracket(j) : bracket(j).squaredLess(origin)).within(tolerance)
                    || uppers[j] - lower(j) <= floor);
  }

  /**
   * At least the sine of the angle between the j-th vector and the space of M's vectors from there
   * on, that many of them (Davis and Kahan, 1970).
   */
  public double vectorError(int j, int copies) {
    double above = j == 0 ? Double.POSITIVE_INFINITY : lower(j - 1) - values[j];
    boolean last = j + copies == values.length && remainder.equals(Remainder.NOTHING);
    double gap = Math.min(above, last ? Double.POSITIVE_INFINITY : values[j] - uppers[j + copies]);
    return gap > 0
        ? Math.min(1, 1.01 * (residual(j) + slack.product) / gap + Rounding.gamma(8))
        : 1;
  }

  /** At least ‖A − AVVᵀ‖₂, for the first vectors V. */
  public double beyond(int count) {
    double top = DoubleStream.of(tops).skip(count).max().orElse(remainder.bound());
    double square =
        top == Double.NEGATIVE_INFINITY ? 0 : Math.min(uppers[0], Math.max(0, top) + slack.above);
    return Math.sqrt(square) * (1 + Rounding.gamma(8)) + 4 * slack.skew * Math.sqrt(uppers[0]);
  }
}
