package dev.sigmax.study;

import dev.sigmax.kernel.Vectors;
import dev.sigmax.operator.GramOperator;
import dev.sigmax.optimize.Objective;
import dev.sigmax.optimize.Point;
import java.util.OptionalDouble;

/** −xᵀMx/xᵀx as the textbooks have it: in A's own units, and with the length of x left free. */
record FreeQuotient(GramOperator m) implements Objective {
  @Override
  public Point at(double[] x) {
    double[] mx = m.times(x)[0];
    double u = Vectors.dot(x, x);
    double rho = Vectors.dot(x, mx) / u;
    return new Point(x, -rho, Vectors.combine(2 * rho / u, x, -2 / u, mx));
  }

  /**
   * With p = xᵀMx, q = dᵀMx, r = dᵀMd, u = xᵀx, v = xᵀd and w = dᵀd, the stationary steps solve aα²
   * + bα + c = 0 for a = rv − qw, b = ru − pw and c = qu − pv. ρ peaks where that turns negative.
   */
  @Override
  public OptionalDouble exactStep(Point from, double[] d) {
    double u = Vectors.dot(from.x(), from.x());
    double v = Vectors.dot(from.x(), d);
    double w = Vectors.dot(d, d);
    double p = -from.value() * u;
    double c = -Vectors.dot(d, from.gradient()) * u * u / 2;
    double q = (c + p * v) / u;
    double r = Vectors.dot(d, m.times(d)[0]);
    double a = r * v - q * w;
    double b = r * u - p * w;
    double root = Math.sqrt(b * b - 4 * a * c);
    double step = b < 0 ? 2 * c / (root - b) : -(b + root) / (2 * a);
    return step > 0 && Double.isFinite(step) ? OptionalDouble.of(step) : OptionalDouble.empty();
  }
}
