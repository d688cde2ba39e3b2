package dev.sigmax.optimize;

import java.util.OptionalDouble;

/** The strong Wolfe conditions: widen until a step is bracketed, then zoom in on it. */
record StrongWolfeSearch(double c1, double c2) implements LineSearch {
  /** A trial stays this share of the bracket away from its ends, so the bracket always shrinks. */
  private static final double MARGIN = 0.1;

  private static final double GROWTH = 4;

  /** φ(α) − φ(0) and φ′(α). */
  record Trial(double step, double change, double slope) {}

  StrongWolfeSearch {
    Steps.requireWolfeConstants(c1, c2);
  }

  @Override
  public OptionalDouble step(Line line) {
    double slope = line.slope(0);
    // "low" is the best step that passes Armijo's test; the line falls from it towards "far".
    Trial low = new Trial(0, 0, slope);
    Trial far = new Trial(Double.POSITIVE_INFINITY, Double.NaN, Double.NaN);
    double step = 1;
    while (step >= Steps.SMALLEST && step <= Steps.LARGEST) {
      Trial trial = new Trial(step, line.change(step), line.slope(step));
      if (!(trial.change() <= c1 * step * slope) || trial.change() >= low.change()) {
        far = trial;
      } else if (Math.abs(trial.slope()) <= -c2 * slope) {
        return OptionalDouble.of(step);
      } else {
        far = trial.slope() * (far.step() - low.step()) > 0 ? low : far;
        low = trial;
      }
      if (Math.abs(far.step() - low.step()) < 1e-12 * low.step()) {
        break;
      }
      step = Double.isInfinite(far.step()) ? GROWTH * step : interpolate(low, far);
    }
    return Steps.settleFor(low.step());
  }

  /** The minimiser of the cubic through both trials, kept inside; the middle if it has none. */
  static double interpolate(Trial a, Trial b) {
    double width = b.step() - a.step();
    double bend = a.slope() + b.slope() - 3 * (b.change() - a.change()) / width;
    double root = Math.copySign(Math.sqrt(bend * bend - a.slope() * b.slope()), width);
    double share = 1 - (b.slope() + root - bend) / (b.slope() - a.slope() + 2 * root);
    return a.step()
        + width * (Double.isFinite(share) ? Math.max(MARGIN, Math.min(1 - MARGIN, share)) : 0.5);
  }
}
