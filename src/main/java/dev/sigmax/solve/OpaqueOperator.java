package dev.sigmax.solve;

import dev.sigmax.bounds.Bracket;
import dev.sigmax.bounds.GramOperator;
import dev.sigmax.bounds.Problem;
import dev.sigmax.bounds.RandomVectors;
import dev.sigmax.bounds.Rounding;
import dev.sigmax.bounds.VectorProbe;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Option;
import dev.sigmax.options.Options;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * AᵀA over 4^scale, for an A that is known only by its products.
 *
 * <p>There are no entries to give a ceiling. But with probability 1 − P a random unit v has at
 * least δ along the top vector, and then λ_maxᵏ ≤ ‖Mᵏv‖/δ. Products are taken to be as exact as
 * sums of doubles, less what {@link AuditedProducts} sees of their error.
 */
public final class OpaqueOperator implements GramOperator, StandIn {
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

  public OpaqueOperator(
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
        -Math.log(VectorProbe.delta(cols, options(asked).get(NormOptions.FAILURE_PROBABILITY)));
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

  public int scale() {
    return scale;
  }

  private double summingError() {
    return Rounding.gamma((long) rows + cols + 16) * Math.sqrt(ceiling);
  }

  public Problem problem() {
    double error = summingError() + expectedError;
    return new Problem(
        this,
        new Rounding(error * error, error),
        ceiling,
        Optional.empty(),
        /* remote= */ false,
        1e-8 * ((double) rows + cols));
  }

  /** Takes the lower bound from ‖Ax‖ alone, and adds to the upper one what the run has shown. */
  @Override
  public Solution solution(Solution solved) {
    double norm = products.measure(solved.vector()) / Vectors.norm(solved.vector());
    products.requireSound();
    double error = summingError() + products.productError();
    double upper = solved.bracket().upper() + (products.gramError() - expectedError);
    return solved.with(
        new Bracket(Math.max(0, norm - error), norm, Math.max(upper, norm + error), false),
        solved.vector());
  }

  /** Allows for the errors that the run has shown, in as many products as the bounds rest on. */
  @Override
  public Spectrum spectrum(Spectrum solved, int count) {
    solved.values().forEach(value -> products.measure(value.vector()));
    products.requireSound();
    double norm = solved.values().get(0).bracket().upper();
    return solved.widened(
        2 * Math.sqrt(3.0 * count + 32) * (products.gramError() - expectedError) * norm, false);
  }

  @Override
  public int dimension() {
    return cols;
  }

  @Override
  public double[][] times(double[]... vectors) {
    // The solver changes its products, and the audit keeps the latest.
    return Arrays.stream(vectors).map(x -> products.gramTimes(x).clone()).toArray(double[][]::new);
  }

  /**
   * Half the failure probability goes to the ceiling, and half to the probe. Half the tolerance is
   * kept for the errors that the run finds in the products.
   */
  @Override
  public Options options(Options asked) {
    return halve(halve(asked, NormOptions.TOLERANCE), NormOptions.FAILURE_PROBABILITY);
  }

  private static Options halve(Options options, Option<Double> option) {
    return options.with(option, Math.max(Double.MIN_VALUE, options.get(option) / 2));
  }

  @Override
  public Bracket interim(Bracket bracket) {
    return new Bracket(bracket.lower(), bracket.norm(), bracket.upper(), false);
  }
}
