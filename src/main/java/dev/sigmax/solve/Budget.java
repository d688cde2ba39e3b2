package dev.sigmax.solve;

import dev.sigmax.operator.GramOperator;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.plan.Costs;
import dev.sigmax.serial.Fields;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Counts a solver's iterations against their limit, and tells an observer of each. */
final class Budget {
  private static final int MOST_RESERVED = 32;

  /** By the cost model, and not by the clock, so that runs repeat. */
  private static final double POLISHING_SECONDS = 0.5;

  private static final int MOST_CHEAP_ITERATIONS = 10_000;

  int iterations;
  private int limit;
  private final Consumer<Step> observer;
  private final boolean keepsSteps;

  /** So that a restored run can show them again. */
  private List<Step> steps = new ArrayList<>();

  Budget(GramOperator operator, Options options, boolean keepsSteps, Consumer<Step> observer) {
    this.limit = limit(operator, options);
    this.keepsSteps = keepsSteps;
    this.observer = observer;
  }

  static int limit(GramOperator operator, Options options) {
    return options
        .find(NormOptions.MAX_ITERATIONS)
        .orElse(NormOptions.iterationLimit(operator.isRemote()));
  }

  /**
   * How long a run on the driver may go on for the last digits, if it met the tolerance in that
   * many.
   */
  static int polishing(GramOperator operator, int taken) {
    double each = operator.productSeconds() + Costs.iteration(operator.dimension());
    int cheap = (int) Math.min(MOST_CHEAP_ITERATIONS, POLISHING_SECONDS / each);
    // Cholesky's proof needs some room within the tolerance, which the further steps make.
    return Math.max(cheap, operator.gram().isPresent() ? taken : taken / 8);
  }

  void allowOnly(int more) {
    limit = (int) Math.min(limit, (long) iterations + more);
  }

  boolean isUsedUp() {
    return iterations >= limit;
  }

  /**
   * For the top k the last ones are left to the probe, so that a run that is cut off has upper
   * bounds.
   */
  int searchLimit() {
    return limit - Math.min(MOST_RESERVED, limit / 3);
  }

  boolean allowsSearch() {
    return iterations < searchLimit();
  }

  /** The state is saved first, since the observer may end the run. */
  void log(Step step, Runnable saving) {
    if (keepsSteps) {
      steps.add(step);
    }
    saving.run();
    observer.accept(step);
  }

  void showAgain() {
    steps.forEach(observer);
  }

  void serialize(Fields fields) throws IOException {
    iterations = fields.of("iterations", iterations);
    double[] all = fields.of("steps", steps.stream().flatMapToDouble(Step::numbers).toArray());
    steps = fields.isReading() ? Step.of(all) : steps;
  }
}
