package dev.sigmax.solve;

import dev.sigmax.bounds.Bracket;
import java.util.List;

/**
 * The norm.
 *
 * @param vector the unit vector x whose ‖Ax‖ is the bracket's norm
 * @param residual as in a {@link Step}
 */
public record Solution(Bracket bracket, double[] vector, double residual, Effort effort)
    implements Answer {

  @Override
  public List<Spectrum.Value> values() {
    return Spectrum.of(bracket, vector, effort).values();
  }

  /** The last row of a trace. */
  public Step finalStep() {
    return new Step(effort.iterations(), Step.Kind.FINAL, bracket, residual);
  }
}
