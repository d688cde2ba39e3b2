package dev.sigmax.matrix;

import dev.sigmax.norm.Problem;
import dev.sigmax.norm.Solution;
import org.jspecify.annotations.Nullable;

/**
 * A matrix that a route has made ready for the solver.
 *
 * @param census of the blocks that the route was given
 * @param scale the problem and the sum of squares are those of the matrix over 2^scale
 */
record Prepared(Census census, Problem problem, Side side, double frobeniusSquared, int scale) {
  Prepared(Census census, Problem problem, Side side) {
    this(census, problem, side, census.frobeniusSquared(), census.scale());
  }

  /** For the problem of blocks with that many rows in all, which have been shifted if need be. */
  static Prepared of(Census census, Problem problem, long rows, Centering centering) {
    if (centering == Centering.NONE) {
      return new Prepared(census, problem, Side.SAME);
    }
    Correction correction = new Correction(census, rows, centering);
    return new Prepared(
        census,
        correction.apply(problem),
        Side.SAME,
        correction.frobeniusSquared(),
        census.scale());
  }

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
