package dev.sigmax.norm;

import dev.sigmax.optimize.Descent;
import dev.sigmax.optimize.Direction;
import dev.sigmax.optimize.LineSearch;
import dev.sigmax.optimize.Point;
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

  /** Once the tolerance is met, the last digits get as long again, and at least this. */
  private static final int POLISH_ITERATIONS = 10_000;

  private static final int PROBE_VECTORS = 1;
  private static final int START_VECTORS = 2;

  private final Problem problem;
  private final double tolerance;
  private final Descent descent;
  private final Consumer<Step> observer;
  private final boolean randomStart;
  private final RandomVectors starts;
  private final Probe probe;
  private final Bounds bounds;
  private final RayleighQuotient quotient;
  private int limit;
  private int iterations;
  private int restarts;
  private int futileRestarts;

  /** The optimiser's latest iterate. */
  private Point current;

  /** The best point whose product was taken afresh. The result rests on this one alone. */
  private Point best;

  /** Solves from the given nonzero vector, or from a random one. */
  public static Solution solve(
      Problem problem,
      Goal goal,
      Direction direction,
      LineSearch lineSearch,
      double @Nullable [] start,
      Consumer<Step> observer) {
    if (problem.ceiling() == 0) {

      double[] anyVector = new double[problem.operator().dimension()];
      anyVector[0] = 1;
      return new Solution(new Bracket(0, 0, 0, true), anyVector, 0, 0, 0, false);
    }
    Descent descent = new Descent(direction, lineSearch, 0, Integer.MAX_VALUE);
    return new NormSolver(problem, goal, descent, start, observer).run();
  }

  private NormSolver(
      Problem problem,
      Goal goal,
      Descent descent,
      double @Nullable [] start,
      Consumer<Step> observer) {
    int n = problem.operator().dimension();
    this.problem = problem;
    this.tolerance = goal.tolerance();
    this.limit = goal.iterationLimit(problem);
    this.descent = descent;
    this.observer = observer;
    this.randomStart = start == null;
    this.starts = new RandomVectors(goal.seed(), START_VECTORS, n);
    RandomVectors probes = new RandomVectors(goal.seed(), PROBE_VECTORS, n);
    this.probe = new Probe(probes, goal.failureProbability(), problem.ceiling());
    this.bounds = new Bounds(problem, probe, tolerance);
    this.quotient = new RayleighQuotient(this::timesBesideProbe, problem.ceiling());
    this.current = quotient.at(start == null ? starts.next() : start);
    this.best = current;
  }

  /** Mx. The probe rides in the same pass. */
  private double[] timesBesideProbe(double[] x) {
    double[][] products = problem.operator().times(x, probe.vector());
    probe.advance(products[1]);
    return products[0];
  }

  private Solution run() {
    report(Step.Kind.START);
    while (!mustStop()) {
      double before = quotient.rho(best);
      boolean settled = descend();
      if (restarts > 0 && quotient.rho(best) <= before + bounds.noise(before)) {
        futileRestarts++;
      }
      if (settled && confirm()) {
        break;
      }
      if (!mustStop() && (settled || isOnSaddle())) {
        restart();
      }
    }
    if (!bounds.provesTop(quotient.rho(best))) {
      bounds.proveProbeBound();
    }
    Bracket bracket = bounds.around(quotient.rho(best));
    return new Solution(
        bracket,
        best.x(),
        quotient.relativeResidual(best),
        iterations,
        restarts,
        iterations >= limit);
  }

  /** Descends from the current point, and returns whether it went as far as it can. */
  private boolean descend() {
    if (Stagnation.isStationary(quotient.rho(current), quotient.residual(current))) {
      return true;
    }
    Stagnation stagnation = new Stagnation();
    Descent.Outcome outcome =
        descent.minimize(
            quotient,
            current,
            point -> {
              current = point;
              count(Step.Kind.DESCENT);
              return !stagnation.hasSettled(quotient.rho(point), quotient.residual(point))
                  && !isInterrupted();
            });
    boolean settled = outcome.iterations() == 0 || !isInterrupted();
    // The line search updates Mx by a recurrence, which drifts.
    measure(outcome.best().x());
    return settled;
  }

  private boolean isInterrupted() {
    return mustStop() || isOnSaddle();
  }

  /** After a settled descent: returns false if there is reason to look for a higher value. */
  private boolean confirm() {
    double rho = quotient.rho(best);
    boolean atTop = bounds.provesTop(rho);
    if (!atTop && problem.gram().isPresent() && mayRestart()) {
      return false;
    }
    // A chosen start may sit on a saddle so close to the top that only the whole probe shows it.
    boolean trusted = atTop || randomStart || restarts > 0;
    while (!mustStop() && !bounds.probeIsSpent() && !(trusted && isNarrow())) {
      if (probeIsAhead(rho)) {
        return false;
      }
      probe.advance(problem.operator().times(probe.vector())[0]);
      count(Step.Kind.PROBE);
    }
    return !probeIsAhead(rho);
  }

  /**
   * x has at most residual/(λ_max − ρ) along the top vector, and a random vector has about 1/√n.
   * When the first is ten times smaller, starting again is faster than creeping away.
   */
  private boolean isOnSaddle() {
    double rho = highestRho();
    return probeIsAhead(rho)
        && 10 * Math.sqrt(current.x().length) * quotient.residual(current)
            < probe.ritzValue() - rho;
  }

  private boolean probeIsAhead(double rho) {
    // Where a product costs a job, a lead that leaves room within the tolerance isn't worth
    // chasing.
    double slack = Math.max(bounds.noise(rho), problem.remote() ? tolerance * rho : 0);
    return mayRestart() && probe.ritzValue() > rho + slack;
  }

  private boolean mayRestart() {
    return futileRestarts < FUTILE_RESTARTS;
  }

  private void restart() {
    restarts++;
    measure(starts.next());
    count(Step.Kind.RESTART);
  }

  private void measure(double[] x) {
    current = quotient.at(x);
    best = current.value() <= best.value() ? current : best;
  }

  private boolean mustStop() {
    return iterations >= limit || (problem.remote() && isNarrow());
  }

  private boolean isNarrow() {
    return bounds.around(highestRho()).within(tolerance);
  }

  private double highestRho() {
    return Math.max(quotient.rho(best), quotient.rho(current));
  }

  private void count(Step.Kind kind) {
    iterations++;
    if (report(kind).within(tolerance) && !problem.remote()) {
      limit = (int) Math.min(limit, (long) iterations + Math.max(iterations, POLISH_ITERATIONS));
    }
  }

  private Bracket report(Step.Kind kind) {
    Bracket bracket = bounds.around(highestRho());
    observer.accept(new Step(iterations, kind, bracket, quotient.relativeResidual(current)));
    return bracket;
  }
}
