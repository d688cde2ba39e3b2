package dev.sigmax.engine;

import dev.sigmax.kernel.Vectors;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.BlockBuilder;
import dev.sigmax.kernel.block.DenseRows;
import dev.sigmax.kernel.block.SparseRows;
import dev.sigmax.matrix.Description;
import dev.sigmax.matrix.OpaqueOperator;
import dev.sigmax.message.Refusal;
import dev.sigmax.options.Centering;
import dev.sigmax.plan.Shape;
import dev.sigmax.source.Notes;
import dev.sigmax.stats.Counts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixSparse;

/** The inputs that this machine holds. Nothing here loads a class of Spark. */
public final class LocalInputs {

  private LocalInputs() {}

  /** Gives a builder the entries of one row, in column order. */
  @FunctionalInterface
  private interface RowWriter {
    void write(int row, BlockBuilder block);
  }

  public static Input array(double[][] rows) {
    return new HeldInput(
        () -> {
          int cols = rows.length == 0 ? 0 : rows[0].length;
          RowWriter writer =
              (row, block) -> {
                if (rows[row].length != cols) {
                  throw new Refusal(
                      HeldInput.NAME,
                      "row %s has %s entries, but row 0 has %s."
                          .formatted(row, rows[row].length, cols),
                      "Give every row the same number.");
                }
                block.addAll(0, rows[row], cols);
              };
          return blocks(rows.length, cols, true, writer);
        });
  }

  public static Input ejml(DMatrix matrix) {
    return new HeldInput(
        () -> {
          int cols = matrix.getNumCols();
          RowWriter writer =
              matrix instanceof DMatrixSparse sparse
                  ? byRows(sparse)
                  : (row, block) ->
                      IntStream.range(0, cols)
                          .forEach(col -> block.add(col, matrix.unsafe_get(row, col)));
          return blocks(matrix.getNumRows(), cols, !(matrix instanceof DMatrixSparse), writer);
        });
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
      throw Refusal.that(
          HeldInput.NAME, "has no rows or no columns.", "Check the step that made it.");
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

  /** Known only by its products, Ax and Aᵀy. */
  public static Input operator(
      IntSupplier height,
      IntSupplier width,
      UnaryOperator<double[]> times,
      UnaryOperator<double[]> transposeTimes) {
    return question -> {
      int rows = height.getAsInt();
      int cols = width.getAsInt();
      Description matrix =
          new Description(OpaqueOperator.NAME, new Shape(rows, cols, 0), List.of());
      if (rows < 1 || cols < 1) {
        throw Refusal.that(
            matrix.name(), "has no rows or no columns.", "Correct rows() and cols().");
      }
      if (question.options().centering() != Centering.NONE) {
        throw Refusal.that(
            matrix.name(),
            "can't be centred, since its entries are unknown.",
            "Centre its own products.");
      }
      Engine.check(question, matrix, cols);
      return HeldInput.here(
          OpaqueOperator.matrix(
              matrix,
              x -> checked("times", times.apply(x), rows),
              y -> checked("transposeTimes", transposeTimes.apply(y), cols),
              question.options()),
          new Notes(),
          Counts.UNKNOWN);
    };
  }

  private static double[] checked(String method, double[] product, int length) {
    if (product.length != length || !Double.isFinite(Vectors.maxAbs(product))) {
      throw new Refusal(
          OpaqueOperator.NAME,
          method + " must return " + length + " finite numbers.",
          "Correct it.");
    }
    return product.clone();
  }
}
