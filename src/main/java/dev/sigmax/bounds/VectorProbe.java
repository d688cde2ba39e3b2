package dev.sigmax.bounds;

import java.io.IOException;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/**
 * The probabilistic upper bound (after Hochstenbach, 2013), from Lanczos on a random vector v₁.
 *
 * <p>vₖ₊₁ = πₖ(M)v₁ has unit length, so |γ|·πₖ(λ_max) ≤ 1, where γ is v₁'s component along the top
 * vector. With probability 1 − P, |γ| ≥ δ. Then, for all k at once, λ_max is at most the largest
 * root of πₖ(t) = 1/δ.
 */
public final class VectorProbe {
  final Lanczos lanczos;
  private final Problem problem;
  private final double level;
  private int evaluatedAt;
  private double ritzValue;

  /** The latest bound on λ_max in exact arithmetic. One above the ceiling says nothing. */
  private double root = Double.POSITIVE_INFINITY;

  VectorProbe(
      Problem problem, RandomVectors random, double failureProbability, boolean keepsBasis) {
    this.problem = problem;
    this.level = 1 / delta(problem.operator().dimension(), failureProbability);
    this.lanczos = new Lanczos(random.next(), keepsBasis, random, problem.ceiling());
  }

  /** The δ with P(|γ| < δ) = I(δ²; ½, (n − 1)/2) = P, rounded down. */
  public static double delta(int dimension, double probability) {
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

  void advance(double[] product) {
    lanczos.advance(product);
    // Finding the roots costs O(k), so a long run does it after every 1% of growth.
    if (lanczos.steps() > evaluatedAt + evaluatedAt / 100) {
      evaluatedAt = lanczos.steps();
      ritzValue = lanczos.largestRoot(0, ritzValue);
      root = lanczos.largestRoot(level, ritzValue);
    }
  }

  double ritzValue() {
    return ritzValue;
  }

  /** On λ_max, with the allowance for rounding. */
  double bound() {
    return root + 2 * problem.rounding().at(Math.min(root, problem.ceiling()));
  }

  boolean isSpent() {
    return root - ritzValue <= problem.rounding().at(ritzValue);
  }

  void transfer(Transfer stored) throws IOException {
    lanczos.transfer(stored);
    evaluatedAt = stored.of(evaluatedAt);
    ritzValue = stored.of(ritzValue);
    root = stored.of(root);
  }
}
