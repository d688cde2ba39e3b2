package dev.sigmax.norm;

/**
 * The solver's state after an iteration.
 *
 * @param residual ‖Mx − ρx‖/ρ at the optimiser's current x
 */
public record Step(int iteration, Kind kind, Bracket bracket, double residual) {
  /** What the iteration did. */
  public enum Kind {
    START,
    DESCENT,
    PROBE,
    RESTART,
    FINAL
  }

  public Step scaled(int exponent) {
    return new Step(iteration, kind, bracket.scaled(exponent), residual);
  }
}
