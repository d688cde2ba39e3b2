package dev.sigmax.matrix;

import dev.sigmax.iterate.Iterators;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.Transpose;
import dev.sigmax.kernel.gram.Triangle;
import dev.sigmax.message.Sizes;
import dev.sigmax.operator.GramOperator;
import dev.sigmax.options.Centering;
import dev.sigmax.plan.Costs;
import dev.sigmax.plan.Shape;
import dev.sigmax.solve.Spectrum;
import dev.sigmax.stats.GramSum;
import dev.sigmax.stats.MatrixStats;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Blocks that one machine holds. */
public record LocalMatrix(List<Block> blocks, int dimension) implements Transposition.Products {
  /** Up to here a proof takes under a second, and its two triangles 140 MB. */
  private static final int PROOF_COLS = 4096;

  /** Beyond this, only a side that is half as long repays a transpose. */
  private static final int LONG_VECTORS = 1 << 16;

  public static boolean canProve(Shape tall, double heap) {
    return tall.cols() <= PROOF_COLS && 8 * Triangle.bytes(tall.cols()) <= heap;
  }

  /**
   * On its smaller side, if it may. The blocks have been shifted if they are to be centred, and may
   * leave out some of the rows.
   */
  public Matrix prepare(
      Description description, long rows, Centering centering, boolean mayTranspose) {
    MatrixStats stats = MatrixStats.of(blocks.iterator(), dimension, centering);
    LocalMatrix scaled = scaled(-stats.scale());
    boolean wide =
        mayTranspose
            && stats.nonzeros() > 0
            && stats.isFinite()
            && rows() < (dimension > LONG_VECTORS ? dimension / 2 : dimension);
    if (wide && centering == Centering.NONE) {
      LocalMatrix transposed = new LocalMatrix(Transpose.of(scaled.blocks, dimension), rows());
      MatrixStats own = MatrixStats.of(transposed.blocks.iterator(), rows(), centering);
      return transposed
          .matrix(description, rows, stats, own, centering)
          .then(new Transposition(scaled, own.productError()));
    }
    if (wide && rows() == rows && stats.shape().isDense()) {
      // The correction belongs to the columns, so the other side needs the centred matrix itself.
      Correction correction = new Correction(stats, rows, centering);
      return new LocalMatrix(Iterators.toList(correction.form(scaled.blocks)), dimension)
          .prepare(description, rows, Centering.NONE, true)
          .as(
              description,
              rows,
              new Transform.Scaling(stats.scale()),
              new Transform.Shifting(correction.shift().orElseThrow()),
              new Transform.Perturbation(correction.formedError()));
    }
    Matrix matrix = scaled.matrix(description, rows, stats, stats, centering);
    return centering != Centering.NONE
        ? matrix
        : matrix.then(
            new Transform() {
              @Override
              public Spectrum restore(Spectrum solved, int count) {
                double[] x = solved.values().get(0).vector();
                return solved.remeasured(() -> Math.sqrt(squares(scaled.times(x)) / squares(x)));
              }
            });
  }

  /** By a compensated sum. */
  private static double squares(double[] x) {
    return DoubleStream.of(x).map(entry -> entry * entry).sum();
  }

  /**
   * Of these blocks, with their own stats. M, where it is affordable, gives the proof; products use
   * it or the tiles, as is cheaper.
   */
  private Matrix matrix(
      Description description, long rows, MatrixStats stats, MatrixStats own, Centering centering) {
    LocalTiles tiles = new LocalTiles(blocks, own);
    Optional<GramOperator> formed =
        canProve(own.shape(), Sizes.heap())
            ? Optional.of(GramSum.of(blocks.iterator(), dimension, Centering.NONE).operator())
            : Optional.empty();
    GramOperator operator =
        formed
            .filter(some -> some.productSeconds() < Costs.product(own.shape()))
            .orElseGet(() -> tiles.operator(formed.flatMap(GramOperator::gram)));
    return Matrix.of(description, rows, stats, operator, tiles, centering);
  }

  /** For a question about A itself, which needs no M. */
  public Matrix prepareSquare(Description description) {
    MatrixStats stats = MatrixStats.of(blocks.iterator(), dimension, Centering.NONE);
    LocalTiles tiles = new LocalTiles(scaled(-stats.scale()).blocks, stats);
    return Matrix.of(
        description, rows(), stats, tiles.operator(Optional.empty()), tiles, Centering.NONE);
  }

  private int rows() {
    return blocks.stream().mapToInt(Block::rows).sum();
  }

  public LocalMatrix scaled(int exponent) {
    return new LocalMatrix(
        blocks.stream().map(block -> block.scaled(exponent)).toList(), dimension);
  }

  /** Ax, with compensated sums: a long row loses no digits. */
  @Override
  public double[] times(double[] x) {
    double[] sums = new double[rows()];
    double[] lost = new double[sums.length];
    int offset = 0;
    for (Block block : blocks) {
      int first = offset;
      block.forEachNonzero(
          (row, col, value) -> {
            double term = value * x[col] + lost[first + row];
            double sum = sums[first + row] + term;
            lost[first + row] = term - (sum - sums[first + row]);
            sums[first + row] = sum;
          });
      offset += block.rows();
    }
    return sums;
  }

  @Override
  public Transposition.Images transposeTimes(double[][] u) {
    double[][] images = Stream.of(u).map(this::transposeTimes).toArray(double[][]::new);
    return new Transposition.Images(
        images, u.length == 1 ? Vectors.norm(times(images[0])) : Double.NaN);
  }

  public double[] transposeTimes(double[] u) {
    double[] sums = new double[dimension];
    int offset = 0;
    for (Block block : blocks) {
      int first = offset;
      block.forEachNonzero((row, col, value) -> sums[col] += value * u[first + row]);
      offset += block.rows();
    }
    return sums;
  }
}
