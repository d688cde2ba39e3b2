package dev.sigmax.solve;

import dev.sigmax.bounds.Bracket;

/**
 * The solver's state after an iteration.
 *
 * @param residual ‖Mx − ρx‖/ρ at the optimiser's current x
 */
public record Step(int iteration, Kind kind, Bracket bracket, double residual) {
  /** What the iteration did. Checkpoints store a kind by its place here. */
  public enum Kind {
    START,
    DESCENT,
    PROBE,
    RESTART,
    FINAL
  }

  public Step with(Bracket other) {
    return new Step(iteration, kind, other, residual);
  }
}
