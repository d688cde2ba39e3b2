package dev.sigmax.matrix;

import dev.sigmax.norm.Problem;
import dev.sigmax.norm.Solution;
import org.jspecify.annotations.Nullable;

/** A matrix that a route has made ready for the solver, divided by 2^scale of its census. */
record Prepared(Census census, Problem problem, Side side) {
  /** Translates between vectors x of A and the vectors of the problem that stands in for it. */
  @FunctionalInterface
  interface Side {
    /** For a problem that is A's own. */
    Side SAME = solved -> solved;

    /** The problem's start for A's start x, or null if x gives none. */
    default double @Nullable [] start(double[] x) {
      return x;
    }

    Solution solution(Solution solved);
  }
}
