package dev.sigmax.matrix;

import dev.sigmax.kernel.Vectors;
import dev.sigmax.krylov.RandomVectors;
import dev.sigmax.message.Refusal;
import dev.sigmax.operator.Rounding;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A user's products Ax and Aᵀy, with a record of how far they can be trusted.
 *
 * <p>Their noise is their rounding, which shows as A(ax)/a differing from Ax. Their mismatch is
 * yᵀ(Ax) differing from (Aᵀy)ᵀx. Both are errors for unit vectors, and both only grow as more is
 * seen.
 */
final class AuditedProducts {
  /** Negative, and no powers of two, so that each is rounded in its own way. */
  private static final double[] FACTORS = {-0.71, -1.37, -0.59, -1.13, -0.93, -1.61};

  private static final int RANDOM_PAIRS = 4;

  /** Relative to the norm. A mismatch above this is wrong, unless noise explains it. */
  private static final double MOST_MISMATCH = 1e-5;

  private static final double MOST_NOISE = 1e-2;
  private static final double MOST_HIDDEN = 0.1;

  private final UnaryOperator<double[]> forward;
  private final UnaryOperator<double[]> backward;

  /** At most the norm. */
  private double largest;

  private double noise;
  private double relativeNoise;
  private double mismatch;

  /** A bound on ‖A − (Aᵀ)ᵀ‖_F, if random vectors show more of that than noise explains. */
  private double hidden;

  /** The latest Ax, and Aᵀ of it. */
  private double[] lastImage = new double[0];

  private double[] lastProduct = new double[0];

  AuditedProducts(
      UnaryOperator<double[]> forward,
      UnaryOperator<double[]> backward,
      RandomVectors right,
      RandomVectors left) {
    this.forward = forward;
    this.backward = backward;
    auditAtRandom(sample(forward, right), sample(backward, left));
  }

  /** Random unit vectors, their products, and the root mean square of the products' noise. */
  private record Sample(double[][] vectors, double[][] products, double noise) {}

  private Sample sample(UnaryOperator<double[]> product, RandomVectors random) {
    double[][] vectors = Stream.generate(random::next).limit(RANDOM_PAIRS).toArray(double[][]::new);
    double[][] products = Arrays.stream(vectors).map(product).toArray(double[][]::new);
    double[] sizes = Arrays.stream(products).mapToDouble(Vectors::norm).toArray();
    double[] noises = new double[RANDOM_PAIRS];
    Arrays.setAll(noises, k -> deviation(product, vectors[k], products[k], FACTORS[k]));
    largest = Math.max(largest, Vectors.maxAbs(sizes));
    if (Vectors.maxAbs(sizes) > 0) {
      relativeNoise = Math.max(relativeNoise, Vectors.norm(noises) / Vectors.norm(sizes));
    }
    return new Sample(vectors, products, Vectors.norm(noises) / Math.sqrt(RANDOM_PAIRS));
  }

  private static double deviation(
      UnaryOperator<double[]> product, double[] v, double[] known, double factor) {
    return Vectors.norm(
        Vectors.combine(1 / factor, product.apply(Vectors.times(factor, v)), -1, known));
  }

  /**
   * For random unit vectors the mean square of yᵀEx is ‖E‖_F²/mn, so an error in one entry looks
   * small. Noise of a given norm looks only √m or √n times smaller.
   */
  private void auditAtRandom(Sample right, Sample left) {
    double[] gaps = new double[RANDOM_PAIRS * RANDOM_PAIRS];
    Arrays.setAll(
        gaps,
        k ->
            Vectors.dot(left.vectors()[k / RANDOM_PAIRS], right.products()[k % RANDOM_PAIRS])
                - Vectors.dot(
                    left.products()[k / RANDOM_PAIRS], right.vectors()[k % RANDOM_PAIRS]));
    double gap = Vectors.norm(gaps) / RANDOM_PAIRS;
    double rootRows = Math.sqrt(left.vectors()[0].length);
    double rootCols = Math.sqrt(right.vectors()[0].length);
    double ownRounding = Rounding.gamma(4) * largest;
    double explained =
        (right.noise() + ownRounding) / rootRows + (left.noise() + ownRounding) / rootCols;
    hidden = gap > 8 * explained ? 10 * gap * rootRows * rootCols : 0;
  }

  /** Aᵀ(Ax). The run seeks out the vectors on which an error matters, so each one is checked. */
  double[] gramTimes(double[] x) {
    double[] image = forward.apply(x);
    double[] product = backward.apply(image);
    double length = Vectors.norm(x);
    if (length > 0) {
      largest = Math.max(largest, Vectors.norm(image) / length);
      double gap = Math.max(gap(x, image, image, product), gap(x, image, lastImage, lastProduct));
      mismatch = Math.max(mismatch, gap / length);
    }
    lastImage = image;
    lastProduct = product;
    if (isMismatched()) {
      // The noise may be greater here than where it was measured.
      measure(Vectors.unit(x));
      requireSound();
    }
    return product;
  }

  private static double gap(double[] x, double[] image, double[] y, double[] back) {
    double length = Vectors.norm(y);
    // Products of such small numbers underflow.
    return length < 0x1p-400 ? 0 : Math.abs(Vectors.dot(y, image) - Vectors.dot(back, x)) / length;
  }

  /** ‖Ax‖ for a unit x. It takes the noise of both products there into account. */
  double measure(double[] x) {
    double[] image = forward.apply(x);
    double norm = Vectors.norm(image);
    largest = Math.max(largest, norm);
    addNoise(forward, x, image);
    if (norm > 0) {
      double[] y = Vectors.unit(image);
      double[] back = backward.apply(y);
      addNoise(backward, y, back);
      mismatch = Math.max(mismatch, gap(x, image, y, back));
    }
    return norm;
  }

  private void addNoise(UnaryOperator<double[]> product, double[] v, double[] known) {
    for (double factor : FACTORS) {
      noise = Math.max(noise, deviation(product, v, known, factor));
    }
  }

  /** The allowance for one product with a unit vector. */
  double productError() {
    return 2 * Math.max(noise, relativeNoise * largest);
  }

  /** The allowance for Aᵀ(Ax), over the norm. */
  double gramError() {
    return Math.max(productError(), 2 * mismatch) + hidden;
  }

  private boolean isMismatched() {
    return mismatch > Math.max(MOST_MISMATCH * largest, 5 * productError());
  }

  void requireSound() {
    if (isMismatched() || hidden > MOST_HIDDEN * largest || productError() > MOST_NOISE * largest) {
      throw new Refusal(
          OpaqueOperator.NAME,
          "transposeTimes is not the transpose of times.",
          "Check both, and that they are linear.");
    }
  }
}
