package dev.sigmax.optimize;

import dev.sigmax.kernel.Vectors;
import java.util.OptionalDouble;

/** The descent loop that every method shares: choose a direction, search along it, learn. */
public record Descent(
    Direction direction, LineSearch lineSearch, double gradientTolerance, int maxIterations) {

  /** Sees each new iterate. */
  @FunctionalInterface
  public interface Listener {
    /** Returns whether the run should go on. */
    boolean proceed(Point point);
  }

  /** The end of a run: the best point seen, whatever the reason. */
  public record Outcome(Point best, StopReason reason, int iterations) {}

  public Outcome minimize(Objective objective, Point start, Listener listener) {
    if (!start.isFinite()) {
      return new Outcome(start, StopReason.NOT_FINITE, 0);
    }
    Direction.State state = direction.start();
    Point point = start;
    Point best = start;
    for (int iterations = 0; ; ) {
      if (point.gradientNorm() <= gradientTolerance) {
        return new Outcome(best, StopReason.CONVERGED, iterations);
      }
      if (iterations == maxIterations) {
        return new Outcome(best, StopReason.ITERATION_LIMIT, iterations);
      }
      double[] d = state.at(point);
      if (!(Vectors.dot(point.gradient(), d) < 0)) {
        // What the method has learnt points uphill: forget it.
        state = direction.start();
        d = Vectors.times(-1, point.gradient());
      }
      Line line = objective.along(point, d);
      OptionalDouble step = lineSearch.step(line);
      if (step.isEmpty()) {
        return new Outcome(best, StopReason.LINE_SEARCH_FAILED, iterations);
      }
      Point next = line.point(step.getAsDouble());
      if (!next.isFinite()) {
        return new Outcome(best, StopReason.NOT_FINITE, iterations);
      }
      state.learn(point, next);
      point = next;
      best = next.value() <= best.value() ? next : best;
      iterations++;
      if (!listener.proceed(point)) {
        return new Outcome(best, StopReason.STOPPED, iterations);
      }
    }
  }
}
