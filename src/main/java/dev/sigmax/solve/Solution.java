package dev.sigmax.solve;

import dev.sigmax.bounds.Bracket;

/**
 * What the solver found.
 *
 * @param vector the unit vector x whose ‖Ax‖ is the bracket's norm
 * @param residual as in a {@link Step}
 * @param hitLimit whether the iterations ran out
 */
public record Solution(
    Bracket bracket,
    double[] vector,
    double residual,
    int iterations,
    int restarts,
    boolean hitLimit) {
  /** The same run, told in other units or from the other side. */
  public Solution with(Bracket otherBracket, double[] otherVector) {
    return new Solution(otherBracket, otherVector, residual, iterations, restarts, hitLimit);
  }

  /** With another vector that is as good, and its norm. */
  public Solution remeasured(double norm, double[] x) {
    double lower = Math.min(bracket.lower(), norm);
    return with(new Bracket(lower, norm, Math.max(bracket.upper(), norm), bracket.proved()), x);
  }

  /** The last row of a trace. */
  public Step finalStep() {
    return new Step(iterations, Step.Kind.FINAL, bracket, residual);
  }
}
