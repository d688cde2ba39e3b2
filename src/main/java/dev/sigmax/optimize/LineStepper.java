package dev.sigmax.optimize;

import dev.sigmax.kernel.Vectors;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Chooses a direction, searches along it, and lets the direction learn from the step. */
final class LineStepper implements Stepper {
  private final Tally objective;
  private final Direction direction;
  private final LineSearch lineSearch;
  private Direction.@Nullable State state;

  LineStepper(Tally objective, Direction direction, LineSearch lineSearch) {
    this.objective = objective;
    this.direction = direction;
    this.lineSearch = lineSearch;
  }

  @Override
  public Optional<Point> from(Point point) {
    if (state == null) {
      state = direction.start(objective, point);
    }
    double[] d = state.at(point);
    double slope = Vectors.dot(point.gradient(), d);
    if (!(slope < 0 && Double.isFinite(slope))) {
      // What the method has learnt points uphill: forget it.
      state = null;
      d = Vectors.times(-1, point.gradient());
    }
    Line line = objective.line(point, d);
    OptionalDouble step = lineSearch.step(line);
    if (step.isEmpty()) {
      return Optional.empty();
    }
    Point next = line.point(step.getAsDouble());
    if (state != null && next.isFinite()) {
      state.learn(point, next);
    }
    return Optional.of(next);
  }
}
