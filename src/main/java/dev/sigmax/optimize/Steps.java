package dev.sigmax.optimize;

import java.util.OptionalDouble;

/** What all line searches agree on. */
final class Steps {
  static final double SMALLEST = 1e-16;

  /** A line that still falls here is taken at its word; the loop then sees x run away. */
  static final double LARGEST = 1e40;

  private Steps() {}

  /** The step of a search that could not finish: its last one that went down, if it has one. */
  static OptionalDouble settleFor(double step) {
    return step > 0 ? OptionalDouble.of(step) : OptionalDouble.empty();
  }

  static void requireWolfeConstants(double c1, double c2) {
    if (!(0 < c1 && c1 < c2 && c2 < 1)) {
      throw new IllegalArgumentException("A Wolfe search needs 0 < c1 < c2 < 1.");
    }
  }
}
