package dev.sigmax.optimize;

import dev.sigmax.kernel.Vectors;
import java.util.Optional;

/**
 * Steps to the Cauchy point: the quadratic model's minimum along −g, within a radius that follows
 * how well the model has agreed with f. The radius has no cap, so a far start takes few steps.
 */
final class TrustRegion implements Stepper {
  /** Beyond this, one more gradient is far cheaper than the whole Hessian. */
  private static final int HESSIAN_DIMENSION = 100;

  private final Tally objective;
  private double radius = 1;

  TrustRegion(Tally objective) {
    this.objective = objective;
  }

  @Override
  public Optional<Point> from(Point point) {
    double steepness = point.gradientNorm();
    double[] d = Vectors.times(-1 / steepness, point.gradient());
    Line line = objective.line(point, d);
    double curvature = curvature(point, d, line);
    double free = curvature > 0 ? steepness / curvature : Double.POSITIVE_INFINITY;
    // A radius that x is too large to feel would never get the chance to grow.
    radius = Math.max(radius, Hessians.DIFFERENCE_STEP * Vectors.maxAbs(point.x()));
    double least = Steps.SMALLEST * Math.min(radius, free);
    while (radius > least) {
      double step = Math.min(radius, free);
      double agreement = line.change(step) / (step * (curvature * step / 2 - steepness));
      if (!(agreement >= 0.25)) {
        radius = step / 4;
      } else if (agreement > 0.75 && step == radius) {
        radius *= 2;
      }
      if (agreement > 0.1) {
        return Optional.of(line.point(step));
      }
    }
    return Optional.empty();
  }

  /** dᵀ∇²f d; 0, which leaves the step to the radius, where it can't be had. */
  private double curvature(Point point, double[] d, Line line) {
    Optional<double[][]> hessian =
        d.length <= HESSIAN_DIMENSION ? objective.hessian(point.x()) : Optional.empty();
    double h = Hessians.DIFFERENCE_STEP * (1 + Vectors.maxAbs(point.x()));
    double curvature =
        hessian.isPresent()
            ? Vectors.dot(d, Hessians.times(hessian.get(), d))
            : (line.slope(h) - line.slope(0)) / h;
    return Double.isFinite(curvature) ? curvature : 0;
  }
}
