package dev.sigmax.optimize;

import java.util.Optional;

/** H₀, the estimate of the inverse Hessian that a quasi-Newton method starts from. */
public final class InitialHessian {
  private static final double FROM_FIRST_STEP = 0;

  private final double beta;
  private final boolean byDifferences;

  private InitialHessian(double beta, boolean byDifferences) {
    this.beta = beta;
    this.byDifferences = byDifferences;
  }

  /** H₀ = I, as in the textbooks. */
  public static InitialHessian identity() {
    return scaled(1);
  }

  /** H₀ = βI with β = sᵀy/yᵀy. Until there is a step to take it from, d has unit length. */
  public static InitialHessian scaled() {
    return new InitialHessian(FROM_FIRST_STEP, false);
  }

  /** H₀ = βI for a given β. */
  public static InitialHessian scaled(double beta) {
    if (!(beta > 0 && Double.isFinite(beta))) {
      throw new IllegalArgumentException("H0 needs a finite scale above 0.");
    }
    return new InitialHessian(beta, false);
  }

  /**
   * The inverse of a Hessian from differences of gradients, at n evaluations and n² memory. It is I
   * where that Hessian is not positive definite.
   */
  public static InitialHessian finiteDifference() {
    return new InitialHessian(1, true);
  }

  boolean learnsBeta() {
    return beta == FROM_FIRST_STEP;
  }

  double firstBeta(Point start) {
    return learnsBeta() ? 1 / start.gradientNorm() : beta;
  }

  /** H₀ where it is a full matrix. */
  Optional<double[][]> matrix(Objective objective, Point start) {
    if (!byDifferences) {
      return Optional.empty();
    }
    Hessians.requireRoom(start.x().length, 4);
    return Hessians.inverse(Hessians.byDifferences(objective, start));
  }
}
