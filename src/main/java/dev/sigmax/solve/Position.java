package dev.sigmax.solve;

import dev.sigmax.bounds.Transfer;
import dev.sigmax.optimize.Point;
import java.io.IOException;

/** How far a run of {@link NormSolver} has got. */
final class Position {
  int iterations;
  int restarts;
  int futileRestarts;
  Stagnation stagnation = new Stagnation();

  /** Whether the descent has settled, and the probe goes on alone. */
  boolean confirming;

  /** The latest point whose product was taken afresh. */
  Point measured = Legs.NOWHERE;

  /** The best point whose product was taken afresh. The result rests on this one alone. */
  Point best = Legs.NOWHERE;

  /** At the optimiser's latest x. */
  double rho;

  double residual;

  private final RayleighQuotient quotient;

  Position(RayleighQuotient quotient) {
    this.quotient = quotient;
  }

  /** Its product was taken afresh. */
  void moveTo(Point point) {
    measured = point;
    rho = quotient.rho(point);
    residual = quotient.residual(point);
    best = best.x().length == 0 || point.value() <= best.value() ? point : best;
  }

  double bestRho() {
    return quotient.rho(best);
  }

  double highestRho() {
    return Math.max(bestRho(), rho);
  }

  double relativeResidual() {
    return rho == 0 ? 0 : residual / rho;
  }

  double bestRelativeResidual() {
    return bestRho() == 0 ? 0 : quotient.residual(best) / bestRho();
  }

  /** A descent goes on from its {@link Legs}, so it doesn't need the point that it began at. */
  void transfer(Transfer stored) throws IOException {
    iterations = stored.of(iterations);
    restarts = stored.of(restarts);
    futileRestarts = stored.of(futileRestarts);
    confirming = stored.of(confirming);
    rho = stored.of(rho);
    residual = stored.of(residual);
    best = stored.of(best);
    stagnation.transfer(stored);
  }
}
