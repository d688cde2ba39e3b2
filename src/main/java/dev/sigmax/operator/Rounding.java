package dev.sigmax.operator;

import dev.sigmax.kernel.Vectors;
import dev.sigmax.serial.Fields;
import java.io.IOException;

/**
 * A bound on the error of a computed product: ‖fl(Mx) − Mx‖ ≤ absolute + perNorm·‖A‖₂ +
 * relative·‖A‖₂² for unit x.
 *
 * <p>Below, C² is any bound on ‖|A|‖₂², such as ‖A‖_F² or ‖A‖₁‖A‖∞. Underflow has no term: A is
 * scaled so that its largest entry is above 2⁻¹⁰¹, and then it is lost in the slack of the others.
 */
public record Rounding(double absolute, double perNorm, double relative) {
  /** The unit roundoff u. */
  public static final double UNIT = 0x1p-53;

  /** The relative error of a quotient of two dot products, with slack for what follows it. */
  public static final double DRIVER = gamma(2L * Vectors.DOT_CHAIN + 16);

  /** Which also covers a Rayleigh quotient. */
  public Rounding(double absolute, double perNorm) {
    this(absolute, perNorm, DRIVER);
  }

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

  /** The same where |A| = ±A, so that the chain alone bounds it. */
  public static Rounding ofOneSign(long chain) {
    return new Rounding(0, 0, gamma(chain + 4));
  }

  /** Products that were stored keep their allowance, whatever later ones need. */
  public Rounding serialize(Fields fields) throws IOException {
    return new Rounding(
        Math.max(absolute, fields.of("absolute", absolute)),
        Math.max(perNorm, fields.of("per_norm", perNorm)),
        Math.max(relative, fields.of("relative", relative)));
  }

  /** The most that a computed Rayleigh quotient is off, if λ_max is at most the given value. */
  public double at(double lambda) {
    return absolute + perNorm * Math.sqrt(lambda) + relative * lambda;
  }
}
