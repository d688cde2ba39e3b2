package dev.sigmax.bounds;

import dev.sigmax.kernel.Basis;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.krylov.Factorization;
import dev.sigmax.krylov.ProjectedMatrix;
import dev.sigmax.operator.Rounding;
import java.util.stream.Stream;

/**
 * Shows that λ_max can't lie in a range, given that its unit vector u has ‖Gᵀu‖ ≥ δ.
 *
 * <p>Multiply the {@link Factorization} by uᵀ. For any Y, with S = E₁R − (λ_max·I − T)Y and N
 * columns in T, it gives ‖Gᵀu‖ ≤ ‖KᵀY‖·‖V₊‖ + ‖Y‖·‖F‖ + ‖S‖·√N + ‖E‖. The docs on bounds derive it.
 */
final class Exclusion {
  /** Covers the rounding of the norms below, and vectors that are a little longer than 1. */
  private static final double SLACK = 1.01;

  private static final int MOST_TERMS = 64;

  /** The right side at one point: the part that more steps shrink, and the part that they don't. */
  record Parts(double truncation, double rounding) {}

  private final Factorization factorization;
  private final ProjectedMatrix projected;
  private final Rounding rounding;
  private final double[] start;
  private final double blockNorm;

  /** What the right side, without ‖E‖, must stay below. */
  private final double level;

  /** G is the start's columns from the first on. */
  Exclusion(Factorization factorization, int first, Rounding rounding, double delta) {
    this.factorization = factorization;
    this.projected = factorization.projected();
    this.rounding = rounding;
    this.start = factorization.paddedStart(first);
    this.level = delta / SLACK - factorization.startError();
    // Gershgorin's bound on V₊ᵀV₊.
    double[][] block = factorization.residualBlock();
    this.blockNorm =
        block.length == 1
            ? 1
            : Math.sqrt(
                Stream.of(Basis.dots(block, block))
                    .mapToDouble(Vectors::sumAbs)
                    .max()
                    .orElseThrow());
  }

  /** At least ‖F‖ if λ_max ≤ t, with the rounding of the products and of a solve counted in. */
  double noise(double t) {
    return factorization.error()
        + Math.sqrt(projected.size()) * (rounding.at(t) + projected.backwardError(t));
  }

  Parts at(double t) {
    ProjectedMatrix.Factor factor = projected.factor(t).orElse(null);
    if (factor == null) {
      return new Parts(Double.POSITIVE_INFINITY, 0);
    }
    double[] y = start.clone();
    factor.solve(y);
    return new Parts(projected.coupled(y) * blockNorm, Vectors.norm(y) * noise(t));
  }

  /** Lowers a bound on λ_max as far as this step allows. The Ritz value is below that bound. */
  double lower(double bound, double ritzValue) {
    double near = 0x1p-48 * ritzValue;
    double far = bound - ritzValue;
    if (!isPromising(bound)) {
      return bound;
    }
    for (int round = 0; round < 12; round++) {
      double middle = Math.sqrt(near) * Math.sqrt(far);
      if (isPromising(ritzValue + middle)) {
        far = middle;
      } else {
        near = middle;
      }
    }
    // With a block the right side need not fall as t grows, so every point above is looked at.
    double lowest = Math.min(bound, ritzValue + far);
    for (double left = lowest; left < bound; ) {
      double right = Math.min(bound, Math.max(Math.nextUp(left), left + 2 * (left - ritzValue)));
      lowest = excludes(left, right) ? lowest : right;
      left = right;
    }
    return lowest;
  }

  private boolean isPromising(double t) {
    Parts parts = at(t);
    return parts.truncation() + parts.rounding() <= 0.9 * level;
  }

  /**
   * With Z = (cI − T)⁻¹ at the centre c, and Wᵢ = (radius·Z)ⁱZE₁R, take Y = Σ Wᵢ((c − λ)/radius)ⁱ.
   * Then S is at most the radius times the last Wᵢ, and each Wᵢ is at most half the one before.
   */
  private boolean excludes(double left, double right) {
    double centre = (left + right) / 2;
    double radius = Math.nextUp(Math.max(centre - left, right - centre));
    ProjectedMatrix.Factor factor = projected.factor(centre).orElse(null);
    double[] w = start.clone();
    double noise = noise(right);
    double sum = 0;
    for (int term = 0; factor != null && term < MOST_TERMS && sum < level; term++) {
      factor.solve(w);
      double size = Vectors.norm(w);
      sum += projected.coupled(w) * blockNorm + size * noise;
      if (sum + radius * size * Math.sqrt(projected.size()) < level) {
        return true;
      }
      Vectors.scale(radius, w);
    }
    return false;
  }
}
