package dev.sigmax.operator;

import dev.sigmax.kernel.Kernels;
import dev.sigmax.kernel.gram.Cholesky;
import dev.sigmax.kernel.gram.Triangle;
import java.util.OptionalDouble;

/**
 * M as it was computed, which makes a proved upper bound possible.
 *
 * @param error a bound on the 2-norm of its difference from the true AᵀA
 */
public record FormedGram(Triangle matrix, double error) implements GramOperator.Products {
  /** Entry by entry the error is at most γₖ|A|ᵀ|A|, where k is the longest chain of additions. */
  public static FormedGram of(Triangle matrix, long chain, double ceiling) {
    return new FormedGram(matrix, Rounding.gamma(chain + 4) * ceiling);
  }

  public int dimension() {
    return matrix.dimension();
  }

  @Override
  public double[][] times(double[]... vectors) {
    return matrix.times(Kernels.best(), vectors);
  }

  /** M − 2XΘXᵀ, for unit vectors X. The ceiling bounds ‖|M|‖₂. */
  public FormedGram deflated(double[] values, double[][] vectors, double ceiling) {
    Triangle rest = matrix.copy();
    double taken = 0;
    for (int i = 0; i < values.length; i++) {
      rest.addOuter(-2 * values[i], vectors[i]);
      taken += 2.02 * Math.abs(values[i]);
    }
    return new FormedGram(
        rest, error + Rounding.gamma(values.length + 4L) * (2 * ceiling + error + taken));
  }

  /** A proved upper bound on λ_max a little above t, or nothing if λ_max seems to exceed t. */
  public OptionalDouble prove(double t) {
    return Cholesky.succeeds(Kernels.best(), t, matrix)
        ? OptionalDouble.of(provable(t))
        : OptionalDouble.empty();
  }

  /**
   * The bound that a successful factorisation at t proves.
   *
   * <p>The computed factor R has RᵀR = tI − M + E with |E| ≤ γₙ₊₁|R|ᵀ|R|, so ‖E‖₂ is at most
   * γₙ₊₁/(1 − γₙ₊₁) times trace(tI − M) (Rump, 2006). RᵀR has no negative eigenvalue, so λ_max ≤ t
   * + ‖E‖₂. The last factor covers the rounding of t − Mᵢᵢ and of this sum.
   */
  public double provable(double t) {
    double trace = 0;
    for (int i = 0; i < dimension(); i++) {
      trace += Math.max(0, t - matrix.get(i, i));
    }
    return (t + Rounding.gamma(dimension() + 4L) * trace + error) * (1 + Rounding.gamma(8));
  }
}
