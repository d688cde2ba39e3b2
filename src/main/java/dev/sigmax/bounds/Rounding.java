package dev.sigmax.bounds;

import dev.sigmax.kernel.Vectors;

/**
 * A bound on the error of a computed product: ‖fl(Mx) − Mx‖ ≤ absolute + perNorm·‖A‖₂ for unit x.
 *
 * <p>Below, C² is any bound on ‖|A|‖₂², such as ‖A‖_F² or ‖A‖₁‖A‖∞. Underflow has no term: A is
 * scaled so that its largest entry is above 2⁻¹⁰¹, and then it is lost in the slack of the others.
 */
public record Rounding(double absolute, double perNorm) {
  /** The unit roundoff u. */
  static final double UNIT = 0x1p-53;

  /** The relative error of a quotient of two dot products, with slack for what follows it. */
  static final double DRIVER = gamma(2L * Vectors.DOT_CHAIN + 16);

  /** γₖ = ku/(1 − ku) bounds the relative effect of k roundings. */
  public static double gamma(long roundings) {
    return roundings * UNIT / (1 - roundings * UNIT);
  }

  /**
   * For Aᵀ(Ax), where the chain counts the additions along a row and then down a column. Ax is off
   * by γC, which Aᵀ magnifies by ‖A‖₂; and Aᵀy is off by γC‖y‖, where ‖y‖ ≤ ‖A‖₂ + γC.
   */
  public static Rounding ofStreaming(long chain, double ceiling) {
    double error = gamma(chain + 4) * Math.sqrt(ceiling);
    return new Rounding(error * error, error);
  }

  /** For a product with the formed M: its own error, and γₙ‖|M|‖₂ from the product. */
  public static Rounding ofFormed(FormedGram gram, double ceiling) {
    long chain = gram.matrix().dimension() + 4L;
    return new Rounding(gram.error() + gamma(chain) * (ceiling + gram.error()), 0);
  }

  /** The most that a computed Rayleigh quotient is off, if λ_max is at most the given value. */
  public double at(double lambda) {
    return absolute + perNorm * Math.sqrt(lambda) + DRIVER * lambda;
  }
}
