package dev.sigmax.solve;

import dev.sigmax.bounds.Bounds;
import dev.sigmax.bounds.Bracket;
import dev.sigmax.bounds.Lanczos;
import dev.sigmax.bounds.Probe;
import dev.sigmax.bounds.Problem;
import dev.sigmax.bounds.RandomVectors;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One run of the optimiser and the probe together, until the bracket is narrow enough.
 *
 * <p>Every eigenvector of M is stationary, so a descent that has settled proves nothing. It is
 * confirmed by an upper bound, or else started again from a random vector.
 */
public final class NormSolver {
  /** A random restart misses a higher value with probability 0; two in a row are just rounding. */
  private static final int FUTILE_RESTARTS = 2;

  private final Problem problem;
  private final double tolerance;
  private final Ascent ascent;
  private final boolean randomStart;
  private final RandomVectors starts;
  private final Probe probe;
  private final Bounds bounds;
  private final RayleighQuotient quotient;
  private final Position at;
  private final Pauses pauses;
  private int limit;

  /**
   * Solves from the given nonzero vector, or from one of its own. The method may hold that many
   * bytes.
   */
  public static Solution solve(
      Problem problem,
      Options options,
      double bytes,
      double @Nullable [] start,
      Consumer<Step> observer) {
    if (problem.ceiling() == 0) {
      double[] anyVector = new double[problem.operator().dimension()];
      anyVector[0] = 1;
      return new Solution(new Bracket(0, 0, 0, true), anyVector, 0, 0, 0, false);
    }
    NormSolver solver = new NormSolver(problem, options, bytes, start != null, observer);
    if (!solver.pauses.restore(solver.limit)) {
      // A record that could not be read to its end has left part of itself behind.
      if (solver.at.iterations > 0) {
        solver = new NormSolver(problem, options, bytes, start != null, observer);
      }
      solver.begin(start);
    }
    return solver.run();
  }

  private NormSolver(
      Problem problem, Options options, double bytes, boolean givenStart, Consumer<Step> observer) {
    int n = problem.operator().dimension();
    this.problem = problem;
    this.tolerance = options.get(NormOptions.TOLERANCE);
    this.limit =
        options
            .find(NormOptions.MAX_ITERATIONS)
            .orElse(NormOptions.iterationLimit(problem.remote()));
    this.ascent = Method.forNorm(options).ascent(problem, bytes);
    this.randomStart = !givenStart;
    this.starts = Starts.ofOptimiser(options, n);
    this.probe =
        new Probe(
            problem,
            Starts.ofProbe(options, n),
            options.get(NormOptions.FAILURE_PROBABILITY),
            tolerance,
            randomStart && ascent.follows(problem.probe()),
            ascent.basisRoom(problem, bytes));
    this.bounds = new Bounds(problem, probe, tolerance);
    // At most λ_max: a first trial step that is too long is halved for free, but Armijo never
    // grows.
    this.quotient = new RayleighQuotient(probe::advanceBeside, problem.ceiling() / n);
    this.at = new Position(quotient);
    this.pauses = new Pauses(problem, at, starts, probe, bounds, ascent.legs(), observer);
  }

  private void begin(double @Nullable [] start) {
    boolean allOnes = problem.remote() && problem.probe().oneSign();
    int n = problem.operator().dimension();
    at.moveTo(
        probe
            .sharedStart()
            .map(shared -> quotient.at(shared, probe.advanceAlone()))
            .orElseGet(
                () -> quotient.at(start == null ? Starts.first(allOnes, starts, n) : start)));
    report(Step.Kind.START);
  }

  private Solution run() {
    do {
      search();
    } while (goOnFromBlock(at.bestRho()));
    if (!bounds.provesTop(at.bestRho())) {
      bounds.proveProbeBound();
    }
    bounds.proveByGap(at.best.x(), at.bestRho(), quotient.residual(at.best));
    Bracket bracket =
        at.iterations < limit ? bounds.narrowest(at.bestRho()) : bounds.around(at.bestRho());
    return new Solution(
        bracket,
        at.best.x(),
        at.bestRelativeResidual(),
        at.iterations,
        at.restarts,
        at.iterations >= limit);
  }

  private void search() {
    while (!mustStop()) {
      double before = at.bestRho();
      boolean settled = at.confirming || descend();
      if (!at.confirming && at.restarts > 0 && at.bestRho() <= before + bounds.noise(before)) {
        at.futileRestarts++;
      }
      at.confirming = settled;
      boolean confirmed = settled && confirm();
      at.confirming = false;
      if (confirmed) {
        break;
      }
      if (!mustStop() && (settled || isOnSaddle()) && !goOnFromBlock(at.bestRho())) {
        restart();
      }
    }
  }

  /**
   * Moves to the block's Ritz vector if that has got beyond the value. It can do so once, and like
   * any move only within the iteration limit.
   */
  private boolean goOnFromBlock(double value) {
    if (at.iterations >= limit || !isBlockBeyond(value)) {
      return false;
    }
    measure(probe.guide().orElseThrow().takeRitzVector());
    return true;
  }

  private boolean isBlockBeyond(double value) {
    return probe
        .guide()
        .filter(block -> block.ritzValue() > value + bounds.noise(value))
        .isPresent();
  }

  /** Descends from the current point, and returns whether it went as far as it can. */
  private boolean descend() {
    if (Stagnation.isStationary(at.rho, at.residual)) {
      return true;
    }
    int before = at.iterations;
    double[] x = ascent.climb(at.measured, quotient, probe, this::proceed);
    at.stagnation = new Stagnation();
    boolean settled = at.iterations == before || !isInterrupted();
    if (goOnFromBlock(at.highestRho())) {
      return false;
    }
    // The methods know ρ by a recurrence, which drifts.
    measure(x);
    return settled;
  }

  private boolean proceed(double newRho, double newResidual) {
    at.rho = newRho;
    at.residual = newResidual;
    count(Step.Kind.DESCENT);
    boolean goesOn = !at.stagnation.hasSettled(at.rho, at.residual) && !isInterrupted();
    if (goesOn) {
      pauses.afterDescentStep();
    }
    return goesOn;
  }

  private boolean isInterrupted() {
    // A block that is ahead of the optimiser, and can't improve its vector, had best give it now.
    return mustStop()
        || isOnSaddle()
        || (isBlockBeyond(at.highestRho()) && !probe.guide().orElseThrow().canImproveRitzVector());
  }

  /** After a settled descent: returns false if there is reason to look for a higher value. */
  private boolean confirm() {
    double highest = at.bestRho();
    boolean atTop = bounds.provesTop(highest);
    if (!atTop && problem.gram().isPresent() && mayRestart()) {
      return false;
    }
    // A chosen start may sit on a saddle so close to the top that only the whole probe shows it.
    boolean trusted = atTop || randomStart || at.restarts > 0;
    while (!mustStop() && !probe.isSpent() && !(trusted && isNarrow())) {
      if (probeIsAhead(highest)) {
        return false;
      }
      probe.advanceAlone();
      count(Step.Kind.PROBE);
      pauses.afterProbeStep();
    }
    return !probeIsAhead(highest);
  }

  /**
   * x has at most residual/(λ_max − ρ) along the top vector, and a random vector has about 1/√n.
   * When the first is ten times smaller, starting again is faster than creeping away.
   */
  private boolean isOnSaddle() {
    return probeIsAhead(at.highestRho())
        && 10 * Math.sqrt(at.best.x().length) * at.residual < probe.ritzValue() - at.highestRho();
  }

  private boolean probeIsAhead(double value) {
    // Where a product costs a job, a lead well within the tolerance isn't worth chasing.
    double slack = Math.max(bounds.noise(value), problem.remote() ? tolerance * value : 0);
    return mayRestart() && probe.ritzValue() > value + slack;
  }

  private boolean mayRestart() {
    return at.futileRestarts < FUTILE_RESTARTS;
  }

  private void restart() {
    at.restarts++;
    measure(starts.next());
    count(Step.Kind.RESTART);
  }

  private void measure(double[] x) {
    // From here on the probe's vectors are no longer the method's.
    probe.leadingRecurrence().ifPresent(Lanczos::dropBasis);
    at.moveTo((needsNoProbe() ? quotient.with(this::productAlone) : quotient).at(x));
  }

  /** The last pass of a run whose proof is complete. */
  private boolean needsNoProbe() {
    if (!problem.remote() || !problem.probe().oneSign()) {
      return false;
    }
    Bracket expected = bounds.around(Math.max(at.highestRho(), probe.ritzValue()));
    return expected.proved() && expected.within(tolerance);
  }

  private double[] productAlone(double[] x) {
    return problem.operator().times(x)[0];
  }

  private boolean mustStop() {
    return at.iterations >= limit || (problem.remote() && isNarrow());
  }

  /** Or would be, at the block's Ritz vector. */
  private boolean isNarrow() {
    double reach =
        isBlockBeyond(at.highestRho()) ? probe.guide().orElseThrow().ritzValue() : at.highestRho();
    return bounds.around(reach).within(tolerance);
  }

  private void count(Step.Kind kind) {
    at.iterations++;
    if (report(kind).within(tolerance) && !problem.remote()) {
      limit =
          (int) Math.min(limit, (long) at.iterations + Polish.iterations(problem, at.iterations));
    }
  }

  private Bracket report(Step.Kind kind) {
    Bracket bracket = bounds.around(at.highestRho());
    pauses.log.accept(new Step(at.iterations, kind, bracket, at.relativeResidual()));
    return bracket;
  }
}
