package dev.sigmax.problem;

import dev.sigmax.bounds.ProbeChoice;
import dev.sigmax.bounds.Problem;
import dev.sigmax.kernel.Block;
import dev.sigmax.kernel.Iterators;
import dev.sigmax.kernel.Structure;
import dev.sigmax.kernel.Triangle;
import dev.sigmax.message.Sizes;
import dev.sigmax.options.Centering;
import dev.sigmax.solve.Solution;
import dev.sigmax.solve.Spectrum;
import dev.sigmax.solve.StandIn;
import dev.sigmax.stats.GramSum;
import dev.sigmax.stats.MatrixStats;
import dev.sigmax.stats.Shape;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes the problem of a matrix that this machine holds, on its smaller side. */
public final class LocalProblem {
  /** Up to here a proof takes under a second, and its two triangles 140 MB. */
  private static final int PROOF_COLS = 4096;

  private LocalProblem() {}

  public static boolean canProve(Shape tall, double heap) {
    return tall.cols() <= PROOF_COLS && 8 * Triangle.bytes(tall.cols()) <= heap;
  }

  /** The blocks have been shifted if they are to be centred, and may leave out some of the rows. */
  public static ScaledProblem of(
      List<Block> blocks, int cols, long rows, Centering centering, boolean mayTranspose) {
    LocalMatrix raw = new LocalMatrix(blocks, cols);
    MatrixStats stats = MatrixStats.of(raw.blocks().iterator(), raw.dimension(), centering);
    LocalMatrix matrix = raw.scaled(-stats.scale());
    boolean wide = mayTranspose && stats.nonzeros() > 0 && matrix.rows() < matrix.dimension();
    if (centering != Centering.NONE) {
      // The correction belongs to the columns, so the other side needs the centred matrix itself.
      return wide && matrix.rows() == rows && stats.shape().isDense() && stats.isFinite()
          ? centred(matrix, stats, new Correction(stats, rows, centering))
          : ScaledProblem.of(stats, problem(matrix, stats), rows, centering);
    }
    if (!wide) {
      return new ScaledProblem(
          stats, problem(matrix, stats), solved -> matrix.remeasure(solved, solved.vector()));
    }
    LocalMatrix transposed = matrix.transposed();
    MatrixStats ofTransposed =
        MatrixStats.of(transposed.blocks().iterator(), transposed.dimension(), Centering.NONE);
    return new ScaledProblem(
        stats,
        problem(transposed, ofTransposed),
        new LeftSide(matrix, transposed, ofTransposed.streamingRounding().perNorm()));
  }

  private static ScaledProblem centred(
      LocalMatrix shifted, MatrixStats stats, Correction correction) {
    List<Block> centred = Iterators.toList(correction.form(shifted.blocks()));
    ScaledProblem plain = of(centred, shifted.dimension(), shifted.rows(), Centering.NONE, true);
    double error = Math.scalb(correction.formedError(), -plain.scale());
    StandIn widening =
        new StandIn() {
          @Override
          public double @Nullable [] start(double[] x) {
            return plain.standIn().start(x);
          }

          @Override
          public Solution solution(Solution solved) {
            Solution own = plain.standIn().solution(solved);
            return own.with(own.bracket().widened(error), own.vector());
          }

          @Override
          public Spectrum spectrum(Spectrum solved, int count) {
            Spectrum own = plain.standIn().spectrum(solved, count);
            return own.widened(error * (2 * own.values().get(0).bracket().upper() + error), true);
          }
        };
    return new ScaledProblem(
        stats,
        plain.problem(),
        widening,
        plain.trace(),
        stats.scale() + plain.scale(),
        List.of(correction.shift(stats.scale())));
  }

  /** As on the gram route. */
  public static ScaledProblem formed(List<Block> blocks, int cols) {
    GramSum sum = GramSum.of(blocks.iterator(), cols, Centering.NONE);
    return ScaledProblem.of(sum, sum.stats().storedRows(), Centering.NONE);
  }

  /** M, where it is affordable, gives the proof; products use it or the blocks, as is cheaper. */
  private static Problem problem(LocalMatrix matrix, MatrixStats stats) {
    Optional<Problem> formed =
        canProve(stats.shape(), Sizes.heap())
            ? Optional.of(formed(matrix.blocks(), matrix.dimension()).problem())
            : Optional.empty();
    double seconds = Costs.blockProduct(stats.shape());
    if (formed.isPresent() && formed.get().productSeconds() < seconds) {
      return formed.get();
    }
    return new Problem(
        matrix,
        stats.streamingRounding(),
        stats.ceiling(),
        formed.flatMap(Problem::gram),
        /* remote= */ false,
        seconds,
        formed.isEmpty() && Structure.hasOneSign(matrix.blocks())
            ? ProbeChoice.allOnes(stats.chain())
            : ProbeChoice.SINGLE);
  }
}
