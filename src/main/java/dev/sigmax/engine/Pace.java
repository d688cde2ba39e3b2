package dev.sigmax.engine;

import dev.sigmax.solve.Step;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.OptionalLong;
import java.util.function.Consumer;

/** Follows how fast the bracket has narrowed over the last quarter of a run. */
final class Pace implements Consumer<Step> {

  /** An estimate reaches at most this many times as far as the run has come. */
  private static final int REACH = 3;

  private record Mark(int iteration, double width) {}

  private final Deque<Mark> marks = new ArrayDeque<>();
  private Mark latest = new Mark(0, Double.NaN);
  private double upper = Double.NaN;

  @Override
  public void accept(Step step) {
    if (step.iteration() == latest.iteration) {
      return;
    }
    // While the upper bound waits for a proof or for the probe, the width tells nothing: it will
    // jump.
    if (!(step.bracket().upper() < upper)) {
      marks.clear();
    }
    upper = step.bracket().upper();
    latest = new Mark(step.iteration(), upper / step.bracket().lower() - 1);
    if (marks.isEmpty() || latest.iteration > 1.01 * marks.getLast().iteration) {
      marks.addLast(latest);
    }
    while (marks.size() > 3 && marks.getFirst().iteration < 0.75 * latest.iteration) {
      marks.removeFirst();
    }
  }

  /**
   * If the width goes on shrinking by the same factor each iteration; nothing without a steady
   * pace.
   */
  OptionalLong iterationsTo(double tolerance) {
    if (marks.size() < 3) {
      return OptionalLong.empty();
    }
    Mark earlier = marks.getFirst();
    double rate = Math.log(earlier.width / latest.width) / (latest.iteration - earlier.iteration);
    double left = Math.ceil(Math.log(latest.width / tolerance) / rate);
    return left >= 1 && left <= (double) REACH * latest.iteration
        ? OptionalLong.of((long) left)
        : OptionalLong.empty();
  }
}
