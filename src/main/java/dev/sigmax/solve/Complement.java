package dev.sigmax.solve;

import dev.sigmax.bounds.Probe;
import dev.sigmax.bounds.ProbeStart;
import dev.sigmax.bounds.Remainder;
import dev.sigmax.bounds.RitzPairs;
import dev.sigmax.krylov.RandomVectors;
import dev.sigmax.operator.GramOperator;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.serial.Fields;
import java.io.IOException;
import java.util.Optional;

/** One try to bound M in the complement of some Ritz vectors: by the trace, Cholesky or a probe. */
final class Complement {
  private static final int PROBE_VECTORS = 6;

  private final GramOperator operator;
  private final RitzPairs pairs;
  private final TopSizes sizes;
  private final Accuracy accuracy;
  private final double last;
  private final double expected;
  private final Optional<Probe> probe;

  /** The best so far. */
  private Remainder remainder;

  /** The probe's, and the first at which its bound could no longer suffice. */
  int steps;

  private int failedAt;

  /** The n-th try, from 0, gets P/2ⁿ⁺¹ and random vectors of its own. */
  Complement(
      GramOperator operator,
      RitzPairs pairs,
      TopSizes sizes,
      double expected,
      int attempt,
      double origin,
      Options options) {
    this.operator = operator;
    this.pairs = pairs;
    this.sizes = sizes;
    this.accuracy =
        Accuracy.of(
            operator, options.get(NormOptions.TOLERANCE), origin, pairs.count(), pairs.value(0));
    this.last = pairs.value(sizes.wanted() - 1);
    this.expected = expected;
    this.remainder = pairs.byTrace();
    double goal = accuracy.between(expected, last, 0.5);
    if (remainder.bound() > expected && !prove(Math.min(goal, 1.05 * expected))) {
      prove(goal);
    }
    RandomVectors random =
        new RandomVectors(options.get(NormOptions.SEED), PROBE_VECTORS, operator.dimension());
    this.probe =
        suffices(remainder)
            ? Optional.empty()
            : Optional.of(
                new Probe(
                    pairs.complement(remainder.bound()),
                    new ProbeStart(false, sizes.width(), Optional.empty(), random.fork(attempt)),
                    Math.max(
                        Double.MIN_VALUE,
                        Math.scalb(options.get(NormOptions.FAILURE_PROBABILITY), -attempt - 1)),
                    (goal - expected) / Math.max(expected, accuracy.noise()),
                    /* keepsBasis= */ false));
  }

  private boolean suffices(Remainder some) {
    return pairs.enclosure(some).suffices(sizes.wanted(), accuracy.tolerance(), accuracy.origin());
  }

  /** Returns whether Cholesky's method has shown the bound, or nearly. */
  private boolean prove(double mu) {
    Optional<Remainder> proof =
        operator
            .gram()
            .filter(gram -> mu < remainder.bound())
            .flatMap(gram -> pairs.byCholesky(gram, mu + gram.error()));
    remainder = proof.filter(some -> some.bound() < remainder.bound()).orElse(remainder);
    return proof.isPresent();
  }

  /** The highest value that the probe has found. */
  double estimate() {
    return probe.map(Probe::ritzValue).orElse(0.0);
  }

  /** Takes a step of the probe, and returns true, unless that would tell nothing more. */
  boolean advance(Budget budget) {
    if (probe.isEmpty()
        || budget.isUsedUp()
        || probe.get().isSpent()
        || (steps > 0 && hasEnded(budget))) {
      return false;
    }
    probe.get().advanceAlone();
    steps++;
    if (failedAt == 0
        && !suffices(new Remainder(accuracy.between(estimate(), last, 0.125), 0, false))) {
      failedAt = steps;
    }
    return true;
  }

  private boolean hasEnded(Budget budget) {
    boolean passedLast = estimate() >= accuracy.between(0, last, 1);
    // Going on a quarter of the way into the gap leaves room for the last vector's bound.
    boolean low = likely().bound() <= accuracy.between(Math.max(expected, estimate()), last, 0.75);
    // After a failure, further steps show whether a value was missed, or is only close.
    return ((passedLast || low) && suffices(likely()))
        || (failedAt > 0 && budget.allowsSearch() && (passedLast || steps >= 2 * failedAt));
  }

  private Remainder likely() {
    double bound =
        Math.min(
            remainder.bound(), probe.orElseThrow().probableBound(estimate() - accuracy.noise()));
    return new Remainder(
        bound, probe.get().isSpent() ? 2 * Math.max(0, bound - estimate()) : 0, false);
  }

  /** Once the probe has ended: the spectrum, whose effort says whether the bounds suffice. */
  Spectrum conclude(Budget budget, int setbacks) {
    if (steps > 0 && operator.gram().isPresent()) {
      prove(likely().bound());
    } else if (steps > 0 && likely().bound() < remainder.bound()) {
      remainder = likely();
    }
    return Spectrum.of(
        pairs,
        remainder,
        sizes,
        new Effort(
            Method.lanczos(),
            budget.iterations,
            setbacks,
            !budget.allowsSearch(),
            suffices(remainder)));
  }

  void serialize(Fields fields) throws IOException {
    if (probe.isPresent()) {
      steps = fields.of("steps", steps);
      failedAt = fields.of("failed_at", failedAt);
      probe.get().serialize(fields.within("probe"));
    }
  }
}
