package dev.sigmax.norm;

/**
 * What the solver found.
 *
 * @param vector the unit vector x whose ‖Ax‖ is the bracket's norm
 * @param hitLimit whether the iterations ran out
 */
public record Solution(
    Bracket bracket, double[] vector, int iterations, int restarts, boolean hitLimit) {
  /** The same run, told in other units or from the other side. */
  public Solution with(Bracket otherBracket, double[] otherVector) {
    return new Solution(otherBracket, otherVector, iterations, restarts, hitLimit);
  }
}
