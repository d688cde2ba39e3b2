package dev.sigmax.optimize;

import java.util.OptionalDouble;

/** Backtracking by halves. With σ = 0 it is Armijo's own rule. */
record ArmijoSearch(double c1, double sigma) implements LineSearch {
  ArmijoSearch {
    if (!(0 < c1 && c1 < 1 && sigma >= 0)) {
      throw new IllegalArgumentException("An Armijo search needs 0 < c1 < 1 and sigma >= 0.");
    }
  }

  @Override
  public OptionalDouble step(Line line) {
    double slope = line.slope(0);
    double length = line.length();
    for (double step = 1; step >= Steps.SMALLEST; step /= 2) {
      if (line.change(step) <= c1 * step * slope - sigma * step * length * step * length) {
        return OptionalDouble.of(step);
      }
    }
    return OptionalDouble.empty();
  }
}
