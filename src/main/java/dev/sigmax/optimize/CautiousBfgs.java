package dev.sigmax.optimize;

import dev.sigmax.kernel.Vectors;

/**
 * BFGS that skips the update unless yᵀs/‖s‖² > ε‖g‖^α (Li and Fukushima, 2001).
 *
 * <p>H is kept as its pairs (s, y), so any dimension works. Until there are more than {@code pairs}
 * of them it equals dense BFGS from H₀ = βI; after that the oldest is dropped.
 */
public record CautiousBfgs(int pairs, double epsilon, double alpha) implements Direction {
  public CautiousBfgs {
    if (pairs < 1 || !(epsilon >= 0) || !(alpha >= 0)) {
      throw new IllegalArgumentException("Cautious BFGS needs pairs ≥ 1, ε ≥ 0 and α ≥ 0.");
    }
  }

  /** With α = 1 both sides of the test scale with f, so its units don't matter. */
  public static CautiousBfgs keeping(int pairs) {
    return new CautiousBfgs(pairs, 1e-6, 1);
  }

  @Override
  public State start() {
    CurvaturePairs inverseHessian = new CurvaturePairs(pairs);
    return new State() {
      @Override
      public double[] at(Point point) {
        return inverseHessian.times(Vectors.times(-1, point.gradient()));
      }

      @Override
      public void learn(Point from, Point to) {
        double[] s = Vectors.combine(1, to.x(), -1, from.x());
        double[] y = Vectors.combine(1, to.gradient(), -1, from.gradient());
        double curvature = Vectors.dot(y, s) / Vectors.dot(s, s);
        if (curvature > epsilon * StrictMath.pow(from.gradientNorm(), alpha)) {
          inverseHessian.add(s, y);
        }
      }
    };
  }
}
