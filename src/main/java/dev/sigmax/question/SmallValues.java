package dev.sigmax.question;

import dev.sigmax.bounds.Bracket;
import dev.sigmax.bounds.GradedBounds;
import dev.sigmax.bounds.TurnedGram;
import dev.sigmax.kernel.Basis;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.kernel.gram.Triangle;
import dev.sigmax.krylov.Jacobi;
import dev.sigmax.krylov.SymmetricEigen;
import dev.sigmax.matrix.Matrix;
import dev.sigmax.matrix.Turning;
import dev.sigmax.message.Refusal;
import dev.sigmax.operator.GramOperator;
import dev.sigmax.operator.Rounding;
import dev.sigmax.options.Centering;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.plan.Shape;
import dev.sigmax.solve.Spectrum;
import java.util.stream.IntStream;

/**
 * Resolves singular values that are lost in the rounding of a formed M. A pass turns the rows by
 * M's vectors, so that each value has a column, and a rounding, of its own size.
 */
final class SmallValues {
  private static final int MOST_PASSES = 3;

  /** A value that is nearer to the largest than this would gain nothing. */
  private static final double SMALL = 1.0 / 30;

  /** Up to here Jacobi's method on M itself is quick, and mostly saves a pass. */
  private static final int FEW_COLS = 256;

  /**
   * Unless every value is wanted, so many columns are not worth an eigenproblem; nor are sparse
   * rows worth so many multiplications.
   */
  private static final int MOST_COLS = 2048;

  private static final double MOST_SPARSE_WORK = 1e11;

  private final Matrix matrix;
  private final Triangle m;
  private final Spectrum rough;
  private final double tolerance;

  private SmallValues(Matrix matrix, Triangle m, Spectrum rough, double tolerance) {
    this.matrix = matrix;
    this.m = m;
    this.rough = rough;
    this.tolerance = tolerance;
  }

  /** The operator's spectrum, which stays as it is unless further passes can narrow it. */
  static Spectrum resolve(Matrix matrix, GramOperator operator, Spectrum rough, Options options) {
    int n = operator.dimension();
    Shape shape = matrix.stats().shape();
    boolean affordable =
        options.get(NormOptions.EVERY_VALUE)
            || (n <= MOST_COLS && (shape.isDense() || shape.rows() * n * n <= MOST_SPARSE_WORK));
    if (!affordable
        || !rough.effort().atFloor()
        || operator.gram().isEmpty()
        || matrix.sweeps().isEmpty()
        || matrix.description().complex()) {
      return rough;
    }
    SmallValues small =
        new SmallValues(
            matrix, operator.gram().get().matrix(), rough, options.get(NormOptions.TOLERANCE));
    int[] lost = small.lost(options.centering());
    return lost.length == 0 ? rough : small.resolve(lost);
  }

  /** But for those that the shape, or the empty columns, make 0. */
  private int[] lost(Centering centering) {
    long rank =
        Math.min(
            IntStream.range(0, m.dimension()).filter(col -> m.get(col, col) > 0).count(),
            matrix.rows() - (centering == Centering.NONE ? 0 : 1));
    return IntStream.range(0, (int) Math.min(rank, rough.values().size()))
        .filter(
            j -> !bracket(j).within(tolerance) && bracket(j).upper() < SMALL * bracket(0).lower())
        .toArray();
  }

  private Bracket bracket(int j) {
    return rough.values().get(j).bracket();
  }

  private Spectrum resolve(int[] lost) {
    int n = m.dimension();
    double threshold = Math.max(Rounding.gamma(8), Math.min(1e-10, tolerance / 16 / n));
    double[][] vectors =
        n <= FEW_COLS
            ? Jacobi.vectors(m, threshold)
            : rough.values().size() == n ? rough.vectors() : SymmetricEigen.of(n, m::get).vectors();
    for (int passes = 1; ; passes++) {
      TurnedGram turned = Turning.of(matrix, m, vectors);
      GradedBounds bounds = new GradedBounds(turned);
      if (passes == MOST_PASSES
          || IntStream.of(lost)
              .allMatch(j -> bounds.bracket(j).within(tolerance) || bounds.isSettled(j))) {
        int count = rough.values().size();
        return new Spectrum(
            IntStream.range(0, count).mapToObj(j -> value(j, bounds)).toList(),
            bounds.beyond(count),
            rough.products(),
            rough.effort());
      }
      vectors = Basis.combinations(vectors, Jacobi.vectors(turned.gram(), threshold));
    }
  }

  /**
   * Both brackets hold it. The new vector is also no further from the true one than the old one,
   * and their own distance, allow.
   */
  private Spectrum.Value value(int j, GradedBounds bounds) {
    Spectrum.Value old = rough.values().get(j);
    Bracket own = bounds.bracket(j);
    double lower = Math.max(own.lower(), old.bracket().lower());
    double upper = Math.min(own.upper(), old.bracket().upper());
    if (lower > upper) {
      throw new Refusal(
          matrix.description().name(),
          "the rows changed between two passes.",
          "Make each reading give the same rows, as by storing them first.");
    }
    double[] vector = bounds.vector(j);
    double apart =
        Vectors.norm(
            Vectors.combine(
                1, vector, -Math.signum(Vectors.dot(vector, old.vector())), old.vector()));
    return new Spectrum.Value(
        new Bracket(
            lower, Math.max(lower, Math.min(upper, own.norm())), upper, old.bracket().proved()),
        vector,
        Math.min(bounds.vectorError(j), old.vectorError() + 1.01 * apart));
  }
}
