package dev.sigmax.matrix;

import dev.sigmax.kernel.Triangle;
import dev.sigmax.norm.Problem;
import dev.sigmax.norm.Solution;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes the problem of a matrix that this machine holds, on its smaller side. */
final class Collected {
  /** Up to here a proof takes under a second, and its two triangles 140 MB. */
  private static final int PROOF_COLS = 4096;

  private Collected() {}

  static boolean canProve(Shape tall, double heap) {
    return tall.cols() <= PROOF_COLS && 8 * Triangle.bytes(tall.cols()) <= heap;
  }

  /** The blocks have been shifted if they are to be centred, and may leave out some of the rows. */
  static Prepared prepare(LocalMatrix raw, long rows, Centering centering, double heap) {
    Census census = Census.of(raw.blocks().iterator(), raw.dimension(), centering);
    LocalMatrix matrix = raw.scaled(-census.scale());
    boolean wide = census.nonzeros() > 0 && matrix.rows() < matrix.dimension();
    if (centering != Centering.NONE) {
      // The correction belongs to the columns, so the other side needs the centred matrix itself.
      return wide && matrix.rows() == rows && census.shape().isDense() && census.isFinite()
          ? formed(matrix, census, new Correction(census, rows, centering), heap)
          : Prepared.of(census, problem(matrix, census, heap), rows, centering);
    }
    if (!wide) {
      return new Prepared(
          census,
          problem(matrix, census, heap),
          solved -> matrix.remeasure(solved, solved.vector()));
    }
    LocalMatrix transposed = matrix.transposed();
    Census ofTransposed =
        Census.of(transposed.blocks().iterator(), transposed.dimension(), Centering.NONE);
    return new Prepared(
        census, problem(transposed, ofTransposed, heap), new LeftSide(matrix, transposed));
  }

  private static Prepared formed(
      LocalMatrix shifted, Census census, Correction correction, double heap) {
    LocalMatrix centred =
        new LocalMatrix(Iterators.toList(correction.form(shifted.blocks())), shifted.dimension());
    Prepared plain = prepare(centred, centred.rows(), Centering.NONE, heap);
    double error = Math.scalb(correction.formedError(), -plain.scale());
    Prepared.Side widening =
        new Prepared.Side() {
          @Override
          public double @Nullable [] start(double[] x) {
            return plain.side().start(x);
          }

          @Override
          public Solution solution(Solution solved) {
            Solution own = plain.side().solution(solved);
            return own.with(own.bracket().widened(error), own.vector());
          }
        };
    return new Prepared(
        census,
        plain.problem(),
        widening,
        plain.frobeniusSquared(),
        census.scale() + plain.scale());
  }

  /** M, where it is affordable, gives the proof; products use it or the blocks, as is cheaper. */
  private static Problem problem(LocalMatrix matrix, Census census, double heap) {
    Optional<Problem> formed = Optional.empty();
    if (canProve(census.shape(), heap)) {
      formed =
          Optional.of(
              GramSum.of(matrix.blocks().iterator(), matrix.dimension(), Centering.NONE).problem());
    }
    double seconds = Costs.blockProduct(census.shape());
    if (formed.isPresent() && formed.get().productSeconds() < seconds) {
      return formed.get();
    }
    return new Problem(
        matrix,
        census.streamingRounding(),
        census.ceiling(),
        formed.flatMap(Problem::gram),
        /* remote= */ false,
        seconds);
  }
}
