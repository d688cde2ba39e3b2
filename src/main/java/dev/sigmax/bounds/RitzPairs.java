package dev.sigmax.bounds;

import dev.sigmax.kernel.Basis;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.operator.FormedGram;
import dev.sigmax.operator.GramOperator;
import dev.sigmax.operator.Rounding;
import dev.sigmax.operator.Trace;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Nearly orthonormal vectors X with products that were taken afresh, and what they show of M.
 *
 * <p>Nothing here rests on how X was found. How far it is from orthonormal, and XᵀMX from diagonal,
 * is measured and allowed for.
 */
public final class RitzPairs {
  private final GramOperator operator;
  private final double[][] vectors;
  private final double[] values;
  private final double[][] residualDots;
  private final double largest;

  /** At least ‖R‖_F. */
  private final double residuals;

  /** At least ‖XᵀX − I‖. */
  private final double skew;

  /** At least ‖XᵀR‖, the part of XᵀMX that is off its diagonal. */
  private final double coupling;

  /** How many times the error of one product each of these may have. */
  private final double productErrors;

  /** It takes over the products' arrays. */
  public RitzPairs(GramOperator operator, double[][] vectors, double[][] products) {
    this(operator, vectors, products, 1);
  }

  private RitzPairs(
      GramOperator operator, double[][] vectors, double[][] products, double productErrors) {
    int count = vectors.length;
    this.operator = operator;
    this.vectors = vectors;
    this.productErrors = productErrors;
    this.values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = Vectors.dot(vectors[i], products[i]) / Vectors.dot(vectors[i], vectors[i]);
      Vectors.addScaled(-values[i], vectors[i], products[i]);
    }
    this.largest = Vectors.maxAbs(values);
    this.residualDots = Basis.dots(products, products);
    this.residuals = 1.01 * frobenius(products);
    double[][] overlaps = Basis.dots(vectors, vectors);
    IntStream.range(0, count).forEach(i -> overlaps[i][i] -= 1);
    this.skew = 1.01 * (frobenius(overlaps) + count * dotError());
    this.coupling =
        1.01
            * (frobenius(Basis.dots(vectors, products))
                + Math.sqrt(count) * dotError() * residuals);
    if (!(skew < 1e-3)) {
      throw new IllegalStateException("The Ritz vectors are not orthonormal.");
    }
  }

  /** Of the combinations of such vectors by orthonormal weights, with no further product. */
  public static RitzPairs rotated(
      GramOperator operator, double[][] vectors, double[][] products, double[][] weights) {
    // Each combination is off by γₚ√p, and so is its product; the products' own errors add up.
    int count = vectors.length;
    double own = 2 * Rounding.gamma(count + 4L) / Rounding.DRIVER;
    return new RitzPairs(
        operator,
        Basis.combinations(vectors, weights),
        Basis.combinations(products, weights),
        1.01 * (1 + own * Math.sqrt(count)));
  }

  private static double frobenius(double[][] columns) {
    return Vectors.norm(Stream.of(columns).mapToDouble(Vectors::norm).toArray());
  }

  private double dotError() {
    return Rounding.gamma(Basis.chain(vectors[0].length));
  }

  public double[] vector(int i) {
    return vectors[i];
  }

  public double value(int i) {
    return values[i];
  }

  public int count() {
    return vectors.length;
  }

  /** At least ‖MX − XΘ − R‖, if λ_max is at most the given value. */
  private double productError(double top) {
    return Math.sqrt(count()) * productErrors * operator.rounding().at(top);
  }

  /** The distance from M to a matrix of which the pairs and their residuals are exact. */
  private double slack(double top) {
    return skew * (2 * largest + residuals) + 1.01 * (coupling + 2 * productError(top));
  }

  /** A bound on λ_max that is good enough for the allowances. */
  private double top(double mu) {
    return Math.min(
        operator.ceiling(), largest + residuals + slack(operator.ceiling()) + Math.max(0, mu));
  }

  public Enclosure enclosure(Remainder remainder) {
    double top = top(remainder.bound());
    double certain = remainder.proved() ? top : operator.ceiling();
    double product = productErrors == 1 ? operator.rounding().at(top) : productError(top);
    return new Enclosure(
        values,
        residualDots,
        remainder,
        new Enclosure.Slack(slack(certain), slack(top), product, skew),
        operator.ceiling());
  }

  /** What the values leave of M's trace; or the ceiling. */
  public Remainder byTrace() {
    Trace trace = operator.trace();
    if (count() == vectors[0].length) {
      return Remainder.NOTHING;
    }
    double left = trace.sum() - DoubleStream.of(values).sum();
    double error =
        trace.error()
            + count() * slack(top(left + trace.error() + count() * slack(operator.ceiling())));
    return left + error < operator.ceiling()
        ? new Remainder(Math.max(0, left) + error, 2 * error, true)
        : new Remainder(operator.ceiling(), 0, true);
  }

  /**
   * A proved bound a little above μ, or nothing if the formed M seems to exceed μ in the
   * complement. Taking XΘXᵀ from M changes nothing there; taking it twice keeps X's own pivots
   * clear of 0.
   */
  public Optional<Remainder> byCholesky(FormedGram gram, double mu) {

    double t = mu + Rounding.gamma(4L * gram.dimension() + 16) * largest;
    return gram.deflated(values, vectors, operator.ceiling()).prove(t).stream()
        .mapToObj(bound -> new Remainder(bound, 2 * (bound - mu + gram.error()), true))
        .findFirst();
  }

  /**
   * The deflated operator PMP, where P takes away the parts along X. Its λ_max is at most the
   * ceiling.
   */
  public GramOperator complement(double ceiling) {
    double projection =
        2.02 * (skew + Math.sqrt(count()) * (dotError() + 2 * Rounding.gamma(count() + 4L)));
    // M's λ_max is at most this plus that of PMP.
    double beside = top(0);
    Rounding rounding =
        new Rounding(
            operator.rounding().at(beside) + projection * beside,
            operator.rounding().perNorm() + projection * Math.sqrt(ceiling));
    GramOperator.Products products =
        some -> {
          double[][] projected = Stream.of(some).map(double[]::clone).toArray(double[][]::new);
          Basis.projectOut(vectors, projected);
          double[][] images = operator.times(projected);
          Basis.projectOut(vectors, images);
          return images;
        };
    return operator.derived(products, rounding, ceiling, Trace.UNKNOWN);
  }
}
