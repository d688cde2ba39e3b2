package dev.sigmax.optimize;

import java.util.OptionalDouble;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/** The line's closed-form minimiser if it has one, else the first root of its slope. */
final class ExactSearch implements LineSearch {
  @Override
  public OptionalDouble step(Line line) {
    OptionalDouble closedForm = line.minimiser();
    return closedForm.isPresent() ? closedForm : firstRoot(line);
  }

  private static OptionalDouble firstRoot(Line line) {
    double downhill = 0;
    double lowest = 0;
    double tooFar = Double.POSITIVE_INFINITY;
    double step = 1;
    while (downhill < step && step < tooFar && step >= Steps.SMALLEST && step <= Steps.LARGEST) {
      double change = line.change(step);
      double slope = line.slope(step);
      if (change <= lowest && slope < 0) {
        downhill = step;
        lowest = change;
      } else {
        // Past the root, past a hump, or outside the objective's domain.
        tooFar = step;
        if (Double.isFinite(change) && slope >= 0) {
          double root = root(line, downhill, step);
          if (root > 0 && line.change(root) <= lowest) {
            return OptionalDouble.of(root);
          }
        }
      }
      step = Double.isInfinite(tooFar) ? 2 * step : (downhill + tooFar) / 2;
    }
    return Steps.settleFor(lowest < 0 ? downhill : 0);
  }

  /** NaN if the slope, evaluated again, no longer changes its sign between the two. */
  private static double root(Line line, double from, double to) {
    try {
      return new BrentSolver(1e-14, Double.MIN_NORMAL, 0).findRoot(line::slope, from, to);
    } catch (IllegalArgumentException notBracketed) {
      return Double.NaN;
    }
  }
}
