package dev.sigmax.optimize;

import java.util.OptionalDouble;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/** The line's closed-form minimiser if it has one, else the first root of its slope. */
public final class ExactSearch implements LineSearch {
  /** Enough doublings or halvings of α = 1 to pass 1e16 or 1e-16. */
  private static final int TRIALS = 120;

  @Override
  public OptionalDouble step(Line line) {
    OptionalDouble closedForm = line.minimiser();
    return closedForm.isPresent() ? closedForm : firstRoot(line);
  }

  private static OptionalDouble firstRoot(Line line) {
    double downhill = 0;
    double downhillValue = line.value(0);
    double tooFar = Double.POSITIVE_INFINITY;
    double step = 1;
    for (int trial = 0; trial < TRIALS; trial++) {
      double value = line.value(step);
      double slope = line.slope(step);
      if (Double.isFinite(value) && slope >= 0) {
        double root = new BrentSolver(1e-15, 0, 0).findRoot(line::slope, downhill, step);
        if (root > 0 && line.value(root) <= downhillValue) {
          return OptionalDouble.of(root);
        }
        tooFar = step;
      } else if (value <= downhillValue && slope < 0) {
        downhill = step;
        downhillValue = value;
      } else {
        // Past a hump, or outside the objective's domain.
        tooFar = step;
      }
      step = Double.isInfinite(tooFar) ? 2 * step : (downhill + tooFar) / 2;
    }
    return OptionalDouble.empty();
  }
}
