package dev.sigmax.solve;

import dev.sigmax.bounds.Bounds;
import dev.sigmax.bounds.Bracket;
import dev.sigmax.bounds.Probe;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.operator.GramOperator;
import dev.sigmax.optimize.Point;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.serial.Fields;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * One run of a method and the probe together, until the bracket is narrow enough.
 *
 * <p>Every eigenvector of M is stationary, so a descent that has settled proves nothing. It is
 * confirmed by an upper bound, or else started again from a random vector.
 */
public final class NormSolver implements Fields.State {
  /** A random restart misses a higher value with probability 0; two in a row are just rounding. */
  private static final int FUTILE_RESTARTS = 2;

  private enum Phase {
    DESCENT,
    CONFIRMATION,
    RESTART,
    END
  }

  private final GramOperator operator;

  private final Workspace workspace;
  private final double tolerance;
  private final Probe probe;
  private final Bounds bounds;
  private final RayleighQuotient quotient;
  private final Budget budget;
  private Stagnation stagnation = new Stagnation();
  private Method method;
  private RayleighMethod descent;
  private Phase phase = Phase.DESCENT;
  private int restarts;
  private int futileRestarts;

  /** The best point whose product was taken afresh. The result rests on this one alone. */
  private Point best = DescentMethod.NOWHERE;

  /** At the method's latest x. */
  private double rho;

  private double residual;

  /** Solves from the given nonzero vector, or from one of its own. */
  public static Solution solve(
      GramOperator operator,
      Options options,
      Workspace workspace,
      Optional<double[]> given,
      Consumer<Step> observer) {
    boolean oneSign = operator.oneSignRounding().isPresent();
    Function<Optional<double[]>, NormStart> starting =
        x ->
            NormStart.of(options, operator.dimension(), operator.isRemote(), oneSign, workspace, x);
    if (operator.ceiling() == 0) {
      return new Solution(
          new Bracket(0, 0, 0, true),
          Vectors.axis(operator.dimension(), 0),
          0,
          new Effort(starting.apply(given).method(), 0, 0, false, false));
    }
    Optional<NormSolver> restored =
        workspace
            .store()
            .restore(
                Budget.limit(operator, options),
                () ->
                    new NormSolver(operator, options, workspace, starting.apply(given), observer));
    restored.ifPresent(solver -> solver.budget.showAgain());
    return restored
        .orElseGet(
            () -> {
              NormStart start =
                  starting.apply(
                      workspace.store().olderStart(1).stream().findFirst().or(() -> given));
              return new NormSolver(operator, options, workspace, start, observer).begin(start.x());
            })
        .run(given.isEmpty());
  }

  private NormSolver(
      GramOperator operator,
      Options options,
      Workspace workspace,
      NormStart start,
      Consumer<Step> observer) {
    this.operator = operator;

    this.workspace = workspace;
    this.tolerance = options.get(NormOptions.TOLERANCE);
    this.probe =
        new Probe(
            operator,
            start.probe(),
            options.get(NormOptions.FAILURE_PROBABILITY),
            tolerance,
            start.x().isEmpty());
    this.bounds = new Bounds(operator, probe, tolerance);
    // At most λ_max: a first trial step that is too long is halved for free, but Armijo never
    // grows.
    this.quotient =
        new RayleighQuotient(probe::advanceBeside, operator.ceiling() / operator.dimension());
    this.budget = new Budget(operator, options, workspace.store().isSaving(), observer);
    this.method = start.method();
    this.descent = method.on(operator, probe, quotient, workspace);
  }

  private NormSolver begin(Optional<double[]> x) {
    moveTo(
        x.map(quotient::at).orElseGet(() -> quotient.at(probe.vectors()[0], probe.advanceAlone())));
    report(Step.Kind.START);
    return this;
  }

  private Solution run(boolean ownStart) {
    while (phase != Phase.END) {
      switch (phase) {
        case DESCENT -> descend();
        case CONFIRMATION -> phase = confirm(ownStart) ? Phase.END : Phase.RESTART;
        default -> restart();
      }
      // What follows the limit is no part of a run with a higher one.
      if (!budget.isUsedUp()) {
        workspace.store().save(budget.iterations, this);
      }
    }
    double top = quotient.rho(best);
    if (!bounds.provesTop(top)) {
      bounds.proveProbeBound();
    }
    bounds.proveByGap(best.x(), top, quotient.residual(best));
    return new Solution(
        budget.isUsedUp() ? bounds.around(top) : bounds.narrowest(top),
        best.x(),
        top == 0 ? 0 : quotient.residual(best) / top,
        new Effort(method, budget.iterations, restarts, budget.isUsedUp(), false));
  }

  private void descend() {
    double before = quotient.rho(best);
    if (goesOn()) {
      descent.run(this::proceed);
    }
    boolean settled = stagnation.steps == 0 || !isInterrupted();
    if (stagnation.steps > 0) {
      // The methods know ρ by a recurrence, which drifts.
      measure(descent.takeVector());
    }
    futileRestarts += restarts > 0 && quotient.rho(best) <= before + bounds.noise(before) ? 1 : 0;
    phase =
        mustStop()
            ? Phase.END
            : settled ? Phase.CONFIRMATION : isOnSaddle() ? Phase.RESTART : Phase.DESCENT;
  }

  private boolean proceed(double newRho, double newResidual) {
    rho = newRho;
    residual = newResidual;
    stagnation.observe(rho, residual);
    count(Step.Kind.DESCENT);
    return goesOn();
  }

  /** A stationary start says nothing of the other vectors in its block. */
  private boolean goesOn() {
    return stagnation.steps == 0
        ? !mustStop() && (probe.keepsBasis() || !stagnation.hasSettled(rho, residual))
        : !isInterrupted() && !stagnation.hasSettled(rho, residual);
  }

  private boolean isInterrupted() {
    return mustStop() || isOnSaddle();
  }

  /** After a settled descent: returns false if there is reason to look for a higher value. */
  private boolean confirm(boolean ownStart) {
    double highest = quotient.rho(best);
    boolean atTop = bounds.provesTop(highest);
    if (!atTop && operator.gram().isPresent() && futileRestarts < FUTILE_RESTARTS) {
      return false;
    }
    // A chosen start may sit on a saddle so close to the top that only the whole probe shows it.
    boolean trusted = atTop || ownStart || restarts > 0;
    while (!mustStop() && !probe.isSpent() && !(trusted && isNarrow()) && !probeIsAhead(highest)) {
      probe.advanceAlone();
      count(Step.Kind.PROBE);
    }
    return !probeIsAhead(highest);
  }

  /**
   * x has at most residual/(λ_max − ρ) along the top vector, and a random vector has about 1/√n.
   * When the first is ten times smaller, starting again is faster than creeping away.
   */
  private boolean isOnSaddle() {
    return probeIsAhead(highestRho())
        && 10 * Math.sqrt(operator.dimension()) * residual < probe.ritzValue() - highestRho();
  }

  private boolean probeIsAhead(double value) {
    // Where a product costs a job, a lead well within the tolerance isn't worth chasing.
    double slack = Math.max(bounds.noise(value), operator.isRemote() ? tolerance * value : 0);
    return futileRestarts < FUTILE_RESTARTS && probe.ritzValue() > value + slack;
  }

  private void restart() {
    phase = mustStop() ? Phase.END : Phase.DESCENT;
    if (phase == Phase.DESCENT) {
      measure(NormStart.random(method.options(), operator.dimension()).fork(++restarts).next());
      count(Step.Kind.RESTART);
    }
  }

  /**
   * The last pass of a run whose bracket is narrow needs no probe, unless that may yet give a
   * proof.
   */
  private void measure(double[] x) {
    boolean proofIsDue =
        operator.oneSignRounding().isPresent() && !bounds.around(highestRho()).proved();
    boolean last = operator.isRemote() && isNarrow() && !proofIsDue;
    double[] unit = Vectors.unit(x);
    moveTo(quotient.at(unit, last ? operator.times(unit)[0] : probe.advanceBeside(unit)));
  }

  /** Its product was taken afresh. */
  private void moveTo(Point point) {
    rho = quotient.rho(point);
    residual = quotient.residual(point);
    best = best.x().length == 0 || point.value() <= best.value() ? point : best;
    stagnation = new Stagnation();
    descent.startAt(point);
  }

  private double highestRho() {
    return Math.max(quotient.rho(best), rho);
  }

  private boolean mustStop() {
    return budget.isUsedUp() || (operator.isRemote() && isNarrow());
  }

  private boolean isNarrow() {
    return bounds.around(highestRho()).within(tolerance);
  }

  private void count(Step.Kind kind) {
    budget.iterations++;
    report(kind);
    if (!operator.isRemote() && isNarrow()) {
      budget.allowOnly(Budget.polishing(operator, budget.iterations));
    }
  }

  private void report(Step.Kind kind) {
    budget.log(
        new Step(
            budget.iterations, kind, bounds.around(highestRho()), rho == 0 ? 0 : residual / rho),
        () -> workspace.store().save(budget.iterations, this));
  }

  @Override
  public void serialize(Fields fields) throws IOException {
    String name = fields.of("method", method.name());
    if (!name.equals(method.name())) {
      method = Method.forNorm(method.options().with(NormOptions.METHOD, name), false);
      descent = method.on(operator, probe, quotient, workspace);
    }
    phase = fields.of("phase", phase);
    restarts = fields.of("restarts", restarts);
    futileRestarts = fields.of("futile_restarts", futileRestarts);
    rho = fields.of("rho", rho);
    residual = fields.of("residual", residual);
    quotient.serialize(fields);
    best = DescentMethod.serialize(fields.within("best"), best);
    budget.serialize(fields);
    stagnation.serialize(fields.within("stagnation"));
    bounds.serialize(fields.within("bounds"));
    probe.serialize(fields.within("probe"));
    descent.serialize(fields.within("method"));
  }
}
