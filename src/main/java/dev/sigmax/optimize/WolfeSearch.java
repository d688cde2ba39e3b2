package dev.sigmax.optimize;

import java.util.OptionalDouble;

/** The weak Wolfe conditions, by doubling and bisection. */
record WolfeSearch(double c1, double c2) implements LineSearch {
  private static final double NARROWEST = 1e-10;

  WolfeSearch {
    Steps.requireWolfeConstants(c1, c2);
  }

  @Override
  public OptionalDouble step(Line line) {
    double slope = line.slope(0);
    double tooShort = 0;
    double tooLong = Double.POSITIVE_INFINITY;
    double step = 1;
    while (tooShort < step && step < tooLong && step >= Steps.SMALLEST && step <= Steps.LARGEST) {
      if (!(line.change(step) <= c1 * step * slope)) {
        tooLong = step;
      } else if (line.slope(step) < c2 * slope) {
        tooShort = step;
      } else {
        return OptionalDouble.of(step);
      }
      if (tooShort > 0 && tooLong - tooShort < NARROWEST) {
        break;
      }
      step = Double.isInfinite(tooLong) ? 2 * tooShort : (tooShort + tooLong) / 2;
    }
    return Steps.settleFor(tooShort);
  }
}
