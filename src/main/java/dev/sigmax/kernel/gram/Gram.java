package dev.sigmax.kernel.gram;

import dev.sigmax.kernel.Kernel;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.DenseBlock;
import dev.sigmax.kernel.block.SparseBlock;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Adds BᵀB to a triangle, for blocks B. Dense rows are gathered into panels, across blocks, so the
 * triangle is complete only after {@link #flush}.
 */
public final class Gram {

  /** The fewest numbers whose sum repays {@link Panels#align}. */
  private static final int ALIGNED_FROM = 1 << 15;

  private final Kernel kernel;
  private final Triangle sum;
  private final boolean onAllCores;

  /** Made for the first dense block. */
  private @Nullable Panels panels;

  private long additions;
  private Optional<FloatGram> floats = Optional.empty();

  public Gram(Kernel kernel, Triangle sum) {
    this(kernel, sum, false);
  }

  private Gram(Kernel kernel, Triangle sum, boolean onAllCores) {
    this.kernel = kernel;
    this.sum = sum;
    this.onAllCores = onAllCores;
  }

  /** For the driver, whose other cores are idle. The bits are the same. */
  public static Gram onAllCores(Kernel kernel, Triangle sum) {
    return new Gram(kernel, sum, true);
  }

  /** For those dense blocks that suit single precision, where the kernel is faster in it. */
  public static Gram inSinglePrecision(Kernel kernel, Triangle sum) {
    Gram gram = new Gram(kernel, sum);
    gram.floats = FloatGram.isFaster() ? Optional.of(new FloatGram(sum)) : Optional.empty();
    return gram;
  }

  public void add(Block block) {
    if (block instanceof DenseBlock dense && floats.isPresent() && FloatGram.suits(dense)) {
      floats.get().add(dense);
    } else if (block instanceof DenseBlock dense) {
      addDense(dense.values, dense.rows(), dense.cols());
    } else {
      addSparse((SparseBlock) block);
      additions += block.rows();
    }
  }

  public void flush() {
    flush(sum.dimension());
    floats.ifPresent(FloatGram::flush);
  }

  /** How many times any one entry of the triangle has been added to, at most. */
  public long additions() {
    return additions + floats.map(some -> some.additions).orElse(0L);
  }

  /** Adds rows that are shorter than the triangle's at once, to its leading part. */
  void addLeading(double[] values, int rows, int cols) {
    addDense(values, rows, cols);
    flush(cols);
  }

  private void addDense(double[] values, int rows, int cols) {
    if (panels == null) {
      panels = new Panels(kernel, sum.dimension());
    }
    boolean toAlign = values.length >= ALIGNED_FROM;
    for (int first = 0; first < rows; ) {
      if (toAlign && panels.depth() == 0) {
        panels.align();
        toAlign = false;
      }
      first += panels.pack(values, first * cols, rows - first, cols);
      if (panels.depth() == kernel.depth()) {
        flush(cols);
      }
    }
  }

  private void flush(int cols) {
    Panels full = panels;
    if (full == null || full.depth() == 0) {
      return;
    }
    IntStream strips = IntStream.rangeClosed(0, (cols - 1) / kernel.stripWidth());
    (onAllCores ? strips.parallel() : strips)
        .forEach(strip -> addStrip(full, strip * kernel.stripWidth(), cols));
    additions++;
    full.clear();
  }

  /** A strip of panels stays in the second-level cache while all rows of the triangle pass. */
  private void addStrip(Panels from, int firstCol, int cols) {
    double[] microtile = Kernel.scratch();
    for (int row = firstCol; row < cols; row += kernel.sweepRows()) {
      int endRow = Math.min(row + kernel.sweepRows(), cols);
      addSweep(
          from,
          row,
          endRow,
          firstCol,
          Math.min(firstCol + kernel.stripWidth(), row + 1),
          microtile);
    }
  }

  private void addSweep(
      Panels from, int firstRow, int endRow, int firstCol, int endCol, double[] microtile) {
    for (int col = firstCol; col < endCol; col += kernel.microtileWidth()) {
      int right = from.at(col);
      for (int row = firstRow; row < endRow; row += kernel.microtileRows()) {
        kernel.addMicrotile(
            from.cells, from.at(row), right, from.depth(), sum.rows, row, col, microtile);
      }
    }
  }

  private void addSparse(SparseBlock block) {
    int[] columns = block.columns;
    double[] values = block.values;
    for (int row = 0; row < block.rows(); row++) {
      int start = block.rowStarts[row];
      for (int p = start; p < block.rowStarts[row + 1]; p++) {
        double[] target = sum.rows[columns[p]];
        double value = values[p];
        for (int q = start; q <= p; q++) {
          target[columns[q]] += value * values[q];
        }
      }
    }
  }
}
