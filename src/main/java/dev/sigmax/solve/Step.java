package dev.sigmax.solve;

import dev.sigmax.bounds.Bracket;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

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

  private static final int NUMBERS = 7;

  @SuppressWarnings("EnumOrdinal") // The order is part of the stored format.
  DoubleStream numbers() {
    return DoubleStream.of(
        iteration,
        kind.ordinal(),
        bracket.lower(),
        bracket.norm(),
        bracket.upper(),
        bracket.proved() ? 1 : 0,
        residual);
  }

  /** From their numbers, one after another. */
  static List<Step> of(double[] all) {
    List<Step> steps = new ArrayList<>();
    for (int at = 0; at < all.length; at += NUMBERS) {
      Bracket bracket = new Bracket(all[at + 2], all[at + 3], all[at + 4], all[at + 5] == 1);
      steps.add(new Step((int) all[at], Kind.values()[(int) all[at + 1]], bracket, all[at + 6]));
    }
    return steps;
  }

  public Step with(Bracket other) {
    return new Step(iteration, kind, other, residual);
  }
}
