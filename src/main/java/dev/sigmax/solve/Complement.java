package dev.sigmax.solve;

import dev.sigmax.bounds.Probe;
import dev.sigmax.bounds.Problem;
import dev.sigmax.bounds.RandomVectors;
import dev.sigmax.bounds.Remainder;
import dev.sigmax.bounds.RitzPairs;
import dev.sigmax.bounds.Trace;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import java.util.Optional;

/** One try to bound M in the complement of some Ritz vectors: by the trace, Cholesky or a probe. */
final class Complement {
  private static final int FIRST_PROBE_USE = 100;

  private final Problem problem;
  private final RitzPairs pairs;
  private final TopSizes sizes;
  private final Accuracy accuracy;
  private final double last;

  /** The best so far. */
  Remainder remainder;

  /** The highest value that the probe has found, and its steps. */
  double estimate;

  int steps;

  Complement(Problem problem, Trace trace, RitzPairs pairs, TopSizes sizes, double tolerance) {
    this.problem = problem;
    this.pairs = pairs;
    this.sizes = sizes;
    this.accuracy = Accuracy.of(problem, tolerance, pairs.count(), pairs.value(0));
    this.last = pairs.value(sizes.wanted() - 1);
    this.remainder = pairs.byTrace(trace);
  }

  boolean suffices() {
    return suffices(remainder);
  }

  private boolean suffices(Remainder some) {
    return pairs.enclosure(some).suffices(sizes.wanted(), accuracy.tolerance());
  }

  /** The n-th try, from 0, gets P/2ⁿ⁺¹ and random vectors of its own. */
  void bound(double expected, int attempt, Options options, Budget budget) {
    double goal = accuracy.between(expected, last, 0.5);
    if (remainder.bound() > expected && !prove(Math.min(goal, 1.05 * expected))) {
      prove(goal);
    }
    if (suffices()) {
      return;
    }
    Problem rest = pairs.complement(remainder.bound(), sizes.width());
    Probe probe =
        new Probe(
            rest,
            new RandomVectors(
                options.get(NormOptions.SEED),
                FIRST_PROBE_USE + attempt,
                rest.operator().dimension()),
            Math.max(
                Double.MIN_VALUE,
                Math.scalb(options.get(NormOptions.FAILURE_PROBABILITY), -attempt - 1)),
            (goal - expected) / Math.max(expected, accuracy.noise()),
            /* leads= */ false,
            0);
    Remainder likely = advance(probe, expected, budget);
    if (problem.gram().isPresent()) {
      prove(likely.bound());
    } else if (likely.bound() < remainder.bound()) {
      remainder = likely;
    }
  }

  /** Returns whether Cholesky's method has shown the bound, or nearly. */
  private boolean prove(double mu) {
    Optional<Remainder> proof =
        problem
            .gram()
            .filter(gram -> mu < remainder.bound())
            .flatMap(gram -> pairs.byCholesky(gram, mu + gram.error()));
    remainder = proof.filter(some -> some.bound() < remainder.bound()).orElse(remainder);
    return proof.isPresent();
  }

  private Remainder advance(Probe probe, double expected, Budget budget) {
    Remainder likely = remainder;
    int failedAt = 0;
    while (budget.allowsProbe() && !probe.isSpent()) {
      probe.advanceAlone();
      budget.count(Step.Kind.PROBE);
      steps++;
      estimate = probe.ritzValue();
      double bound = Math.min(remainder.bound(), probe.probableBound(estimate - accuracy.noise()));
      likely = new Remainder(bound, probe.isSpent() ? 2 * Math.max(0, bound - estimate) : 0, false);
      boolean passedLast = estimate >= accuracy.between(0, last, 1);
      // Going on a quarter of the way into the gap leaves room for the last vector's bound.
      if ((passedLast || bound <= accuracy.between(Math.max(expected, estimate), last, 0.75))
          && suffices(likely)) {
        break;
      }
      if (failedAt == 0
          && !suffices(new Remainder(accuracy.between(estimate, last, 0.125), 0, false))) {
        failedAt = steps;
      }
      // After a failure, further steps show whether a value was missed, or is only close.
      if (failedAt > 0 && budget.allowsSearch() && (passedLast || steps >= 2 * failedAt)) {
        break;
      }
    }
    return likely;
  }
}
