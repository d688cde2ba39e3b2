package dev.sigmax.krylov;

import dev.sigmax.kernel.Vectors;
import java.util.Arrays;

/**
 * The top Ritz pair of a banded {@link Factorization}.
 *
 * @param weights those that make its vector x of the basis
 * @param residual ‖Mx − θx‖ for its value θ
 */
public record RitzPair(double value, double[] weights, double residual) {
  /** By bisection and inverse iteration, given a bound on λ_max. */
  public static RitzPair top(Factorization factorization, double ceiling) {
    ProjectedMatrix t = factorization.projected();
    double value = t.largestEigenvalue(2 * ceiling);
    double[] weights = new double[t.size()];
    Arrays.fill(weights, 0, factorization.residualBlock().length, 1);
    ProjectedMatrix.Factor factor = t.factor(value + t.backwardError(value)).orElse(null);
    for (int round = 0; round < 3 && factor != null; round++) {
      factor.solve(weights);
      weights = Vectors.unit(weights);
    }
    return new RitzPair(value, weights, t.coupled(weights));
  }

  /** While the basis is held. */
  public double[] vector(Factorization factorization) {
    double[] x = factorization.basis().combine(weights)[0];
    // Copies of one vector in the basis may cancel.
    return Vectors.unit(Vectors.maxAbs(x) > 0 ? x : Vectors.ones(x.length));
  }
}
