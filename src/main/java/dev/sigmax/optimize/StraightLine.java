package dev.sigmax.optimize;

import dev.sigmax.kernel.Vectors;

/** A line on which each new step costs one evaluation of the objective. */
final class StraightLine implements Line {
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
  public double value(double step) {
    return point(step).value();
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
