package dev.sigmax.norm;

import dev.sigmax.kernel.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * AᵀA over 4^scale, for an A that is known only by its products.
 *
 * <p>There are no entries to give a ceiling. But with probability 1 − P a random unit v has at
 * least δ along the top vector, and then λ_maxᵏ ≤ ‖Mᵏv‖/δ. Products are taken to be as exact as
 * sums of doubles, or as the transpose is seen to be, whichever is worse.
 */
public final class OpaqueOperator implements GramOperator {
  private static final int CEILING_VECTORS = 3;
  private static final int CHECK_VECTORS = 4;
  private static final int POWER_STEPS = 12;

  /** Single precision passes. */
  private static final double MOST_MISMATCH = 1e-5;

  private final int rows;
  private final int cols;
  private final UnaryOperator<double[]> forward;
  private final UnaryOperator<double[]> backward;
  private final Goal goal;
  private final int scale;
  private final double mismatch;

  public OpaqueOperator(
      int rows,
      int cols,
      UnaryOperator<double[]> forward,
      UnaryOperator<double[]> backward,
      Goal goal) {
    this.rows = rows;
    this.cols = cols;
    this.forward = forward;
    this.backward = backward;
    this.goal = goal;
    double[] x = new RandomVectors(goal.seed(), CHECK_VECTORS, cols).next();
    double[] unscaled = forward.apply(x.clone());
    double largest = Vectors.maxAbs(unscaled);
    this.scale = largest == 0 ? 0 : Math.getExponent(largest);
    double[] image = Vectors.scalb(unscaled, -scale);
    double[] random = new RandomVectors(goal.seed(), CHECK_VECTORS + 1, rows).next();
    this.mismatch =
        Math.max(
            mismatch(x, image, random), largest == 0 ? 0 : mismatch(x, image, Vectors.unit(image)));
  }

  /** yᵀ(Ax) against (Aᵀy)ᵀx, relative to the norm as far as it is known. */
  private double mismatch(double[] x, double[] image, double[] y) {
    double[] back = Vectors.scalb(backward.apply(y.clone()), -scale);
    double gap = Math.abs(Vectors.dot(y, image) - Vectors.dot(back, x));
    return gap == 0 ? 0 : gap / Math.max(Vectors.norm(image), Vectors.norm(back));
  }

  public boolean hasTrueTranspose() {
    return mismatch <= MOST_MISMATCH;
  }

  public int scale() {
    return scale;
  }

  public Problem problem() {
    double[] v = new RandomVectors(goal.seed(), CEILING_VECTORS, cols).next();
    double logGrowth = -Math.log(Probe.delta(cols, goal.failureProbability()));
    for (int step = 0; step < POWER_STEPS && logGrowth > Double.NEGATIVE_INFINITY; step++) {
      double[] product = times(v)[0];
      logGrowth += Math.log(Vectors.norm(product));
      v = Vectors.maxAbs(product) == 0 ? v : Vectors.unit(product);
    }
    // The factor leaves room for the rounding of these products.
    double ceiling = 2 * Math.exp(logGrowth / POWER_STEPS);
    double error = (Rounding.gamma((long) rows + cols + 16) + 10 * mismatch) * Math.sqrt(ceiling);
    return new Problem(
        this,
        new Rounding(error * error, error),
        ceiling,
        Optional.empty(),
        /* remote= */ false,
        1e-8 * ((double) rows + cols));
  }

  @Override
  public int dimension() {
    return cols;
  }

  @Override
  public double[][] times(double[]... vectors) {
    return Arrays.stream(vectors)
        .map(
            x ->
                Vectors.scalb(
                    backward.apply(Vectors.scalb(forward.apply(x.clone()), -scale)), -scale))
        .toArray(double[][]::new);
  }
}
