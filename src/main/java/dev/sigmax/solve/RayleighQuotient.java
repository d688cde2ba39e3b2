package dev.sigmax.solve;

import dev.sigmax.kernel.Vectors;
import dev.sigmax.optimize.Line;
import dev.sigmax.optimize.Objective;
import dev.sigmax.optimize.Point;
import dev.sigmax.serial.Fields;
import java.io.IOException;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * f(x) = −xᵀMx/xᵀx on the unit sphere, where g = 2(ρx − Mx). A point or a line costs one product.
 *
 * <p>f ignores the length of x, so off the sphere a growing x would shrink g and fake convergence.
 */
final class RayleighQuotient implements Objective {
  private final UnaryOperator<double[]> product;
  private double unit;

  /** Divides M by a power of two near {@code size}, so that the optimiser never sees A's units. */
  RayleighQuotient(UnaryOperator<double[]> product, double size) {
    this.product = product;
    this.unit = Math.scalb(1.0, Math.getExponent(size));
  }

  @Override
  public Point at(double[] direction) {
    double[] x = Vectors.unit(direction);
    return at(x, product.apply(x));
  }

  /** The point at a unit x whose product is known. */
  Point at(double[] x, double[] mx) {
    double rho = Vectors.dot(x, mx) / Vectors.dot(x, x) / unit;
    return GreatCircle.tangentPoint(x, rho, Vectors.combine(2 * rho, x, -2 / unit, mx));
  }

  @Override
  public Optional<Line> along(Point from, double[] direction) {
    double[] tangent = Vectors.combine(1, direction, -Vectors.dot(from.x(), direction), from.x());
    double length = Vectors.norm(tangent);
    Vectors.scale(1 / length, tangent);
    double[] md = product.apply(tangent);
    Vectors.scale(1 / unit, md);
    return Optional.of(new GreatCircle(from, tangent, md, length));
  }

  /** ρ in M's own units. */
  double rho(Point point) {
    return Math.max(0, -point.value() * unit);
  }

  /** ‖Mx − ρx‖ in M's own units. */
  double residual(Point point) {
    return point.gradientNorm() / 2 * unit;
  }

  void serialize(Fields fields) throws IOException {
    unit = fields.of("unit", unit);
  }
}
