package dev.sigmax.problem;

import dev.sigmax.bounds.FormedGram;
import dev.sigmax.bounds.Problem;
import dev.sigmax.bounds.Rounding;
import dev.sigmax.options.Centering;
import dev.sigmax.solve.StandIn;
import dev.sigmax.stats.GramSum;
import dev.sigmax.stats.MatrixStats;
import java.util.Optional;

/**
 * The solver's problem for a matrix over 2^scale.
 *
 * @param stats of the blocks that it was made of
 */
public record ScaledProblem(
    MatrixStats stats, Problem problem, StandIn standIn, double frobeniusSquared, int scale) {
  ScaledProblem(MatrixStats stats, Problem problem, StandIn standIn) {
    this(stats, problem, standIn, stats.frobeniusSquared(), stats.scale());
  }

  /** For the problem of blocks with that many rows in all, which have been shifted if need be. */
  public static ScaledProblem of(
      MatrixStats stats, Problem problem, long rows, Centering centering) {
    if (centering == Centering.NONE) {
      return new ScaledProblem(stats, problem, StandIn.NONE);
    }
    Correction correction = new Correction(stats, rows, centering);
    return new ScaledProblem(
        stats,
        correction.apply(problem),
        StandIn.NONE,
        correction.frobeniusSquared(),
        stats.scale());
  }

  /** The same, where the products are with M itself. */
  public static ScaledProblem of(GramSum sum, long rows, Centering centering) {
    return of(sum.stats(), formed(sum.formed(), sum.stats().ceiling()), rows, centering);
  }

  /** As a stand-in for another matrix's problem. */
  public ScaledProblem solvedAs(StandIn other) {
    return new ScaledProblem(stats, problem, other, frobeniusSquared, scale);
  }

  static Problem formed(FormedGram gram, double ceiling) {
    return new Problem(
        gram,
        Rounding.ofFormed(gram, ceiling),
        ceiling,
        Optional.of(gram),
        /* remote= */ false,
        Costs.gramProduct(gram.dimension()));
  }
}
