package dev.sigmax.optimize;

/** A rule for where to search next. The rule is immutable; what one run learns is in its state. */
@FunctionalInterface
public interface Direction {
  State start();

  /** The rule's memory during one run. */
  interface State {
    double[] at(Point point);

    /** Takes in a step that was made. */
    void learn(Point from, Point to);
  }
}
