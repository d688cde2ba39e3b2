package dev.sigmax.solve;

import dev.sigmax.serial.Fields;
import java.io.IOException;

/** Tells when one descent has nothing more to give. */
final class Stagnation {
  /** ρ is off by about residual²/gap and hardly ever by more than the residual: all its digits. */
  private static final double SETTLED_RESIDUAL = 1e-14;

  private double bestRho;
  private double leastResidual = Double.POSITIVE_INFINITY;
  int steps;
  private int lastProgress;

  /** Takes in one more iterate. */
  void observe(double rho, double residual) {
    steps++;
    if (rho > bestRho || residual < leastResidual) {
      lastProgress = steps;
    }
    bestRho = Math.max(bestRho, rho);
    leastResidual = Math.min(leastResidual, residual);
  }

  /** At the latest. Telling two close values apart can take about as long as reaching them did. */
  boolean hasSettled(double rho, double residual) {
    return residual <= SETTLED_RESIDUAL * rho || steps > 2 * lastProgress + 50;
  }

  void serialize(Fields fields) throws IOException {
    bestRho = fields.of("best_rho", bestRho);
    leastResidual = fields.of("least_residual", leastResidual);
    steps = fields.of("steps", steps);
    lastProgress = fields.of("last_progress", lastProgress);
  }
}
