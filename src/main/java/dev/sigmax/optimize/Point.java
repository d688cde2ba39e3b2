package dev.sigmax.optimize;

import dev.sigmax.kernel.Vectors;

/** A place, with the objective's value and gradient there. Nobody changes the arrays. */
public record Point(double[] x, double value, double[] gradient) {
  public double gradientNorm() {
    return Vectors.norm(gradient);
  }

  boolean isFinite() {
    return Double.isFinite(value) && Double.isFinite(Vectors.maxAbs(gradient));
  }
}
