package dev.sigmax.solve;

import dev.sigmax.bounds.Transfer;
import java.io.IOException;

/** Tells when one descent has nothing more to give. */
final class Stagnation {
  /** ρ is off by about residual²/gap and hardly ever by more than the residual: all its digits. */
  private static final double SETTLED_RESIDUAL = 1e-14;

  private double bestRho;
  private double leastResidual = Double.POSITIVE_INFINITY;
  private int steps;
  private int lastProgress;

  static boolean isStationary(double rho, double residual) {
    return residual <= SETTLED_RESIDUAL * rho;
  }

  /** Takes in one more iterate. */
  boolean hasSettled(double rho, double residual) {
    steps++;
    if (rho > bestRho || residual < leastResidual) {
      lastProgress = steps;
    }
    bestRho = Math.max(bestRho, rho);
    leastResidual = Math.min(leastResidual, residual);
    // Telling two close values apart can take about as long as reaching them did.
    return isStationary(rho, residual) || steps > 2 * lastProgress + 50;
  }

  void transfer(Transfer stored) throws IOException {
    bestRho = stored.of(bestRho);
    leastResidual = stored.of(leastResidual);
    steps = stored.of(steps);
    lastProgress = stored.of(lastProgress);
  }
}
