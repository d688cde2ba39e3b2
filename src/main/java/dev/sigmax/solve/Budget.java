package dev.sigmax.solve;

import dev.sigmax.bounds.Bracket;
import dev.sigmax.bounds.Problem;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import java.util.function.Consumer;

/** Counts the iterations of a search for the top values, and tells an observer of each. */
final class Budget {
  private static final int MOST_RESERVED = 32;

  int iterations;
  private final int limit;
  private final double ceiling;
  private final Consumer<Step> observer;
  private double largest;
  private double residual = 1;

  Budget(Problem problem, Options options, Consumer<Step> observer) {
    this.limit =
        options
            .find(NormOptions.MAX_ITERATIONS)
            .orElse(NormOptions.iterationLimit(problem.remote()));
    this.ceiling = problem.ceiling();
    this.observer = observer;
  }

  /** The last iterations are left to the probe, so that a run that is cut off has upper bounds. */
  int searchLimit() {
    return limit - Math.min(MOST_RESERVED, limit / 3);
  }

  boolean allowsSearch() {
    return iterations < searchLimit();
  }

  boolean allowsProbe() {
    return iterations < limit;
  }

  /** The largest Ritz value, and the largest residual of those that are wanted. */
  void note(double ritzValue, double worstResidual) {
    largest = Math.min(ceiling, Math.max(0, ritzValue));
    residual = largest == 0 ? 0 : worstResidual / largest;
  }

  void count(Step.Kind kind) {
    observer.accept(
        new Step(
            ++iterations, kind, Bracket.ofSquares(largest, largest, ceiling, false), residual));
  }
}
