package dev.sigmax.matrix;

import dev.sigmax.bounds.Bracket;
import dev.sigmax.bounds.Overlap;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.krylov.RandomVectors;
import dev.sigmax.operator.GramOperator;
import dev.sigmax.operator.Rounding;
import dev.sigmax.operator.Trace;
import dev.sigmax.options.Centering;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Option;
import dev.sigmax.options.Options;
import dev.sigmax.solve.Spectrum;
import dev.sigmax.stats.MatrixStats;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * AᵀA over 4^scale, for an A that is known only by its products.
 *
 * <p>There are no entries to give a ceiling. But with probability 1 − P a random unit v has at
 * least δ along the top vector, and then λ_maxᵏ ≤ ‖Mᵏv‖/δ. Products are taken to be as exact as
 * sums of doubles, less what {@link AuditedProducts} sees of their error.
 */
public final class OpaqueOperator implements Transform {
  /** What messages call it. */
  public static final String NAME = "the operator";

  private static final int CEILING_VECTORS = 3;
  private static final int RIGHT_VECTORS = 4;
  private static final int LEFT_VECTORS = 5;
  private static final int POWER_STEPS = 12;

  private final int rows;
  private final int cols;
  private final int scale;
  private final AuditedProducts products;
  private final double ceiling;

  /** The audit's allowance before the run, which the solver's upper bound includes. */
  private final double expectedError;

  /** The matrix of that shape with these products. */
  public static Matrix matrix(
      Description description,
      UnaryOperator<double[]> forward,
      UnaryOperator<double[]> backward,
      Options asked) {
    int rows = (int) description.shape().rows();
    int cols = description.cols();
    OpaqueOperator own = new OpaqueOperator(rows, cols, forward, backward, asked);
    double error = own.summingError() + own.expectedError;
    Rounding rounding = new Rounding(error * error, error);
    double seconds = 1e-8 * ((double) rows + cols);
    return new Matrix(
        description,
        rows,
        new MatrixStats(0, Centering.NONE),
        GramOperator.local(cols, own::times, rounding, own.ceiling, Trace.UNKNOWN, seconds),
        Optional.empty(),
        List.of(new Transform.Scaling(own.scale), own));
  }

  private OpaqueOperator(
      int rows,
      int cols,
      UnaryOperator<double[]> forward,
      UnaryOperator<double[]> backward,
      Options asked) {
    long seed = asked.get(NormOptions.SEED);
    this.rows = rows;
    this.cols = cols;
    RandomVectors right = new RandomVectors(seed, RIGHT_VECTORS, cols);
    double largest = Vectors.maxAbs(forward.apply(right.next()));
    int exponent = largest == 0 ? 0 : Math.getExponent(largest);
    this.scale = exponent;
    this.products =
        new AuditedProducts(
            x -> scaled(forward, x, exponent),
            y -> scaled(backward, y, exponent),
            right,
            new RandomVectors(seed, LEFT_VECTORS, rows));

    double[] v = new RandomVectors(seed, CEILING_VECTORS, cols).next();
    double logGrowth =
        -Math.log(Overlap.ofUnitVector(cols, allow(asked).get(NormOptions.FAILURE_PROBABILITY)));
    for (int step = 0; step < POWER_STEPS && logGrowth > Double.NEGATIVE_INFINITY; step++) {
      double[] product = products.gramTimes(v);
      logGrowth += Math.log(Vectors.norm(product));
      v = Vectors.maxAbs(product) == 0 ? v : Vectors.unit(product);
    }
    // The factor leaves room for the rounding of these products.
    this.ceiling = 2 * Math.exp(logGrowth / POWER_STEPS);
    products.measure(v);
    products.requireSound();
    this.expectedError = products.gramError();
  }

  /** Near the ends of the range of doubles, the argument takes half the scaling. */
  private static double[] scaled(UnaryOperator<double[]> product, double[] v, int exponent) {
    int before = Math.abs(exponent) > 500 ? -exponent / 2 : 0;
    return Vectors.scalb(product.apply(Vectors.scalb(v, before)), -exponent - before);
  }

  private double summingError() {
    return Rounding.gamma((long) rows + cols + 16) * Math.sqrt(ceiling);
  }

  /** Allows for the errors that the run has shown, in as many products as the bounds rest on. */
  @Override
  public Spectrum restore(Spectrum solved, int count) {
    double[] norms =
        Stream.of(solved.vectors())
            .mapToDouble(x -> products.measure(x) / Vectors.norm(x))
            .toArray();
    products.requireSound();
    double upper = solved.values().get(0).bracket().upper();
    double growth = products.gramError() - expectedError;
    if (solved.products() > 1) {
      return solved.widened(2 * Math.sqrt(3.0 * count + 32) * growth * upper, false);
    }
    // The lower bound of a single value can rest on ‖Ax‖ alone.
    double error = summingError() + products.productError();
    Bracket own =
        new Bracket(
            Math.max(0, norms[0] - error),
            norms[0],
            Math.max(upper + growth, norms[0] + error),
            false);
    return solved.map(value -> value.with(own), solved.remainder());
  }

  private double[][] times(double[]... vectors) {
    // The solver changes its products, and the audit keeps the latest.
    return Arrays.stream(vectors).map(x -> products.gramTimes(x).clone()).toArray(double[][]::new);
  }

  /**
   * Half the failure probability goes to the ceiling, and half to the probe. Half the tolerance is
   * kept for the errors that the run finds in the products.
   */
  @Override
  public Options allow(Options asked) {
    return halve(halve(asked, NormOptions.TOLERANCE), NormOptions.FAILURE_PROBABILITY);
  }

  private static Options halve(Options options, Option<Double> option) {
    return options.with(option, Math.max(Double.MIN_VALUE, options.get(option) / 2));
  }

  @Override
  public Bracket restore(Bracket bracket) {
    return new Bracket(bracket.lower(), bracket.norm(), bracket.upper(), false);
  }
}
