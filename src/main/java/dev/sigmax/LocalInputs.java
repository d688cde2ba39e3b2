package dev.sigmax;

import dev.sigmax.io.scan.Fault;
import dev.sigmax.io.scan.Notes;
import dev.sigmax.kernel.Block;
import dev.sigmax.kernel.BlockBuilder;
import dev.sigmax.kernel.DenseRows;
import dev.sigmax.kernel.SparseRows;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.matrix.Centering;
import dev.sigmax.matrix.Description;
import dev.sigmax.matrix.Estimate;
import dev.sigmax.matrix.LocalPipeline;
import dev.sigmax.matrix.MissingCells;
import dev.sigmax.matrix.Refusal;
import dev.sigmax.matrix.Request;
import dev.sigmax.matrix.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixSparse;

/** The inputs that this machine holds. Nothing here loads a class of Spark. */
final class LocalInputs {
  private static final String MATRIX = "the matrix";
  private static final String OPERATOR = "the operator";

  private LocalInputs() {}

  /** Gives a builder the entries of one row, in column order. */
  @FunctionalInterface
  private interface RowWriter {
    void write(int row, BlockBuilder block);
  }

  static Input array(double[][] rows) {
    return (request, options) -> {
      int cols = rows.length == 0 ? 0 : rows[0].length;
      RowWriter writer =
          (row, block) -> {
            if (rows[row].length != cols) {
              throw new Refusal(
                  MATRIX
                      + ": row "
                      + row
                      + " has "
                      + rows[row].length
                      + " entries, but row 0 has "
                      + cols
                      + ". Give every row the same number.");
            }
            block.addAll(0, rows[row], cols);
          };
      return estimate(blocks(rows.length, cols, true, writer), cols, request, options.missing);
    };
  }

  static Input ejml(DMatrix matrix) {
    return (request, options) -> {
      int cols = matrix.getNumCols();
      RowWriter writer =
          matrix instanceof DMatrixSparse sparse
              ? byRows(sparse)
              : (row, block) ->
                  IntStream.range(0, cols)
                      .forEach(col -> block.add(col, matrix.unsafe_get(row, col)));
      return estimate(
          blocks(matrix.getNumRows(), cols, !(matrix instanceof DMatrixSparse), writer),
          cols,
          request,
          options.missing);
    };
  }

  /** Duplicates, which EJML's triplets may have, are summed. */
  private static RowWriter byRows(DMatrixSparse matrix) {
    int[] ends = new int[matrix.getNumRows() + 1];
    matrix.createCoordinateIterator().forEachRemaining(entry -> ends[entry.row + 1]++);
    Arrays.parallelPrefix(ends, Integer::sum);
    int[] starts = ends.clone();
    long[] keys = new long[ends[ends.length - 1]];
    double[] values = new double[keys.length];
    matrix
        .createCoordinateIterator()
        .forEachRemaining(
            entry -> {
              int at = ends[entry.row]++;
              keys[at] = (long) entry.col << 32 | at;
              values[at] = entry.value;
            });
    return (row, block) -> {
      Arrays.sort(keys, starts[row], ends[row]);
      double sum = 0;
      for (int k = starts[row]; k < ends[row]; k++) {
        sum += values[(int) keys[k]];
        if (k + 1 == ends[row] || keys[k + 1] >>> 32 != keys[k] >>> 32) {
          block.add((int) (keys[k] >>> 32), sum);
          sum = 0;
        }
      }
    };
  }

  private static List<Block> blocks(int rows, int cols, boolean dense, RowWriter writer) {
    if (rows == 0 || cols == 0) {
      throw new Refusal(MATRIX + " has no rows or no columns. Check the step that made it.");
    }
    List<Block> blocks = new ArrayList<>();
    for (int row = 0; row < rows; ) {
      BlockBuilder block = dense ? new DenseRows(cols, row > 0) : new SparseRows(cols);
      for (; row < rows && !block.isFull(); row++) {
        writer.write(row, block);
        block.endRow();
      }
      blocks.add(block.build());
    }
    return blocks;
  }

  private static Outcome estimate(
      List<Block> blocks, int cols, Request request, MissingCells missing) {
    long rows = 0;
    AtomicLong count = new AtomicLong();
    List<Block> clean = new ArrayList<>();
    for (Block block : blocks) {
      requireFinite(block, rows, missing);
      clean.add(missing.clean(block, count));
      rows += block.rows();
    }
    Notes notes = new Notes();
    missing.notice(count.get()).ifPresent(text -> notes.notice(MATRIX, text));
    double left = (double) missing.rowsLeft(MATRIX, rows, count.get());
    Shape shape = new Shape(left, cols, (double) clean.stream().mapToLong(Block::nonzeros).sum());
    return new Outcome(
        LocalPipeline.run(new Description(MATRIX, shape, List.of()), clean, request), notes);
  }

  private static void requireFinite(Block block, long firstRow, MissingCells missing) {
    if (!Double.isFinite(block.maxAbs())) {
      block.forEachNonzero(
          (row, col, value) -> {
            if (Double.isInfinite(value)
                || (Double.isNaN(value) && missing == MissingCells.ERROR)) {
              throw Fault.notFinite(value)
                  .at("entry (" + (firstRow + row) + ", " + col + ")")
                  .in(MATRIX);
            }
          });
    }
  }

  static Input operator(LinearOperator operator) {
    return (request, options) -> {
      int rows = operator.rows();
      int cols = operator.cols();
      if (rows < 1 || cols < 1) {
        throw new Refusal(OPERATOR + " has no rows or no columns. Correct rows() and cols().");
      }
      if (request.centering() != Centering.NONE) {
        throw new Refusal(
            OPERATOR
                + " can't be centred, since its entries are unknown. Centre its own products.");
      }
      Estimate estimate =
          LocalPipeline.run(
              new Description(OPERATOR, new Shape(rows, cols, 0), List.of()),
              x -> checked("times", operator.times(x), rows),
              y -> checked("transposeTimes", operator.transposeTimes(y), cols),
              request);
      return new Outcome(estimate, new Notes());
    };
  }

  private static double[] checked(String method, double[] product, int length) {
    if (product.length != length || !Double.isFinite(Vectors.maxAbs(product))) {
      throw new Refusal(
          OPERATOR + ": " + method + " must return " + length + " finite numbers. Correct it.");
    }
    return product.clone();
  }
}
