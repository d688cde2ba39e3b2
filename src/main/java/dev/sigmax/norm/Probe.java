package dev.sigmax.norm;

import dev.sigmax.kernel.Vectors;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/**
 * The probabilistic upper bound (after Hochstenbach, 2013), from Lanczos on a random vector v₁.
 *
 * <p>vₖ₊₁ = πₖ(M)v₁ has unit length, so |γ|·πₖ(λ_max) ≤ 1, where γ is v₁'s component along the top
 * vector. With probability 1 − P, |γ| ≥ δ. Then, for all k at once, λ_max is at most the largest
 * root of πₖ(t) = 1/δ.
 */
final class Probe {
  private final RandomVectors random;
  private final double ceiling;
  private final double level;
  private final Tridiagonal recurrence = new Tridiagonal();
  private double[] previous;
  private double[] current;
  private double beta;
  private int evaluatedAt;
  private double ritzValue;
  private double root = Double.POSITIVE_INFINITY;

  Probe(RandomVectors random, double failureProbability, double ceiling) {
    this.random = random;
    this.ceiling = ceiling;
    this.current = random.next();
    this.previous = current;
    this.level = 1 / delta(current.length, failureProbability);
  }

  /** The δ with P(|γ| < δ) = I(δ²; ½, (n − 1)/2) = P, rounded down. */
  static double delta(int dimension, double probability) {
    if (dimension == 1) {
      return 1;
    }
    // The density of |γ| is below √n up to ½, and δ² underflows only where it is flat.
    double low = Math.min(0.5, probability / Math.sqrt(dimension));
    double high = 1;
    for (int i = 0; i < 64 && low > 1e-150; i++) {
      double middle = Math.sqrt(low * high);
      if (RegularizedBeta.value(middle * middle, 0.5, (dimension - 1) / 2.0) <= probability) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The vector whose product {@link #advance} needs next. */
  double[] vector() {
    return current;
  }

  /** One Lanczos step. It takes over the product's array. */
  void advance(double[] product) {
    Vectors.addScaled(-beta, previous, product);
    double alpha = Vectors.dot(current, product);
    Vectors.addScaled(-alpha, current, product);
    double noise = Rounding.UNIT * Math.max(Math.abs(alpha) + beta, Rounding.UNIT * ceiling);
    previous = current;
    beta = Vectors.norm(product);
    if (beta > noise) {
      Vectors.scale(1 / beta, product);
      current = product;
    } else {
      // Breakdown. To go on with a random vector the size of the noise changes the recurrence no
      // more than rounding has, whereas β = 0 would claim that nothing can hide in the noise.
      beta = noise;
      current = random.next();
    }
    recurrence.add(alpha, beta);
    // Finding the roots costs O(k), so a long run does it after every 1% of growth.
    if (recurrence.size() > evaluatedAt + evaluatedAt / 100) {
      evaluatedAt = recurrence.size();
      ritzValue = recurrence.largestRoot(0, ritzValue, 2 * ceiling);
      root = recurrence.largestRoot(level, ritzValue, 2 * ceiling);
    }
  }

  int steps() {
    return recurrence.size();
  }

  /** The probe's own estimate of λ_max, from below. */
  double ritzValue() {
    return ritzValue;
  }

  /** The latest bound on λ_max in exact arithmetic. One above the ceiling says nothing. */
  double root() {
    return root;
  }
}
