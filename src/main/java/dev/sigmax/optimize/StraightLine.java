package dev.sigmax.optimize;

import dev.sigmax.kernel.Vectors;
import java.util.OptionalDouble;

/** A line on which each new step costs one evaluation of the objective. */
final class StraightLine implements Line {
  /** What rounding may leave in a value that is a long sum, relative. */
  private static final double NOISE = 1e-13;

  private final Objective objective;
  private final Point from;
  private final double[] direction;
  private double latestStep;
  private Point latest;

  StraightLine(Objective objective, Point from, double[] direction) {
    this.objective = objective;
    this.from = from;
    this.direction = direction;
    this.latest = from;
  }

  @Override
  public double change(double step) {
    Point point = point(step);
    if (!point.isFinite() && point.value() != Double.NEGATIVE_INFINITY) {
      return Double.NaN;
    }
    double change = point.value() - from.value();
    if (Math.abs(change) > NOISE * Math.abs(from.value())) {
      return change;
    }
    // Near a minimum the values drown in rounding before the slopes do, so integrate those. Not
    // on a step too short to bend the slope, though: there a wrong gradient would vouch for itself.
    double before = slope(0);
    double after = slope(step);
    return Math.abs(after - before) >= 0.01 * Math.abs(before)
        ? step * (before + after) / 2
        : change;
  }

  @Override
  public double length() {
    return Vectors.norm(direction);
  }

  @Override
  public OptionalDouble minimiser() {
    return objective.exactStep(from, direction);
  }

  @Override
  public double slope(double step) {
    return Vectors.dot(point(step).gradient(), direction);
  }

  @Override
  public Point point(double step) {
    if (step == 0) {
      return from;
    }
    if (step != latestStep) {
      latest = objective.at(Vectors.combine(1, from.x(), step, direction));
      latestStep = step;
    }
    return latest;
  }
}
