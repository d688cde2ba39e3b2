package dev.sigmax.problem;

import dev.sigmax.bounds.FormedGram;
import dev.sigmax.bounds.Problem;
import dev.sigmax.bounds.Rounding;
import dev.sigmax.bounds.Trace;
import dev.sigmax.options.Centering;
import dev.sigmax.solve.StandIn;
import dev.sigmax.stats.GramSum;
import dev.sigmax.stats.MatrixStats;
import dev.sigmax.stats.Shift;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The solver's problem for a matrix over 2^scale.
 *
 * @param stats of the blocks that it was made of
 * @param shifts none, or the two that turn the input's rows into the centred ones
 */
public record ScaledProblem(
    MatrixStats stats,
    Problem problem,
    StandIn standIn,
    Trace trace,
    int scale,
    List<Shift> shifts) {
  ScaledProblem(MatrixStats stats, Problem problem, StandIn standIn) {
    this(stats, problem, standIn, stats.trace(), stats.scale(), List.of());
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
        correction.trace(),
        stats.scale(),
        List.of(correction.shift(stats.scale())));
  }

  /** The same, where the products are with M itself. */
  public static ScaledProblem of(GramSum sum, long rows, Centering centering) {
    return of(sum.stats(), formed(sum.formed(), sum.stats().ceiling()), rows, centering);
  }

  /** As a stand-in for another matrix's problem. */
  public ScaledProblem solvedAs(StandIn other) {
    return solvedAs(problem, other);
  }

  public ScaledProblem solvedAs(Problem smaller, StandIn other) {
    return new ScaledProblem(stats, smaller, other, trace, scale, shifts);
  }

  /** For blocks that had been shifted so. */
  public ScaledProblem after(Shift first) {
    return new ScaledProblem(
        stats,
        problem,
        standIn,
        trace,
        scale,
        Stream.concat(Stream.of(first), shifts.stream()).toList());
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
