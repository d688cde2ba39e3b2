package dev.sigmax.model;

import dev.sigmax.Missing;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.Blocks;
import dev.sigmax.kernel.block.DenseBlock;
import dev.sigmax.kernel.block.RowOps;
import dev.sigmax.kernel.block.SparseBlock;
import dev.sigmax.matrix.Description;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Text;
import dev.sigmax.options.Normalization;
import dev.sigmax.serial.Fields;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * What is done to a row before any centring: its missing cells are dealt with, and then it is
 * normalised. A fit and its model both go through this.
 */
public final class Preparation implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * The most that a prepared entry is off, relative to itself. The docs on bounds count the
   * roundings.
   */
  private static final double ERROR = 0x1p-49;

  /** What became of a row. */
  enum Outcome {
    READY,
    DROPPED,
    NEGATIVE
  }

  public final Missing missing;
  public final Normalization normalization;
  private final ColumnValues fills;
  private final ColumnValues divisors;

  /** The cells that the fit gave a mean. */
  public final long filled;

  private Preparation(
      Missing missing,
      Normalization normalization,
      ColumnValues fills,
      ColumnValues divisors,
      long filled) {
    this.missing = missing;
    this.normalization = normalization;
    this.fills = fills;
    this.divisors = divisors;
    this.filled = filled;
  }

  /** One that scales nothing, and knows no means. */
  public static Preparation of(Missing missing) {
    return new Preparation(
        missing, Normalization.NONE, ColumnValues.all(0), ColumnValues.all(1), 0);
  }

  /** From the sums of that many rows. */
  public Preparation withMeans(ColumnTotals sums, long rows, Description matrix) {
    ColumnValues means = sums.means(rows);
    refuse(
        matrix,
        means.firstColumn(Double::isNaN),
        "has no cell to take a mean from.",
        "Leave it out, or use {missing zero}.");
    return new Preparation(missing, normalization, means, divisors, sums.missing());
  }

  /**
   * With the totals of the rows as this one leaves them, where those are {@link #needsTotals
   * needed}: of their squares for columns.
   */
  public Preparation normalizing(
      Normalization how, Description matrix, Optional<ColumnTotals> totals) {
    ColumnValues roots = totals.map(ColumnTotals::roots).orElse(divisors);
    if (how == Normalization.DEGREE) {
      refuse(
          matrix,
          totals.orElseThrow().negativeColumn(),
          "has a negative entry, so its sum is no degree.",
          "Use {normalize rows} or {normalize columns}.");
    }
    refuse(
        matrix,
        roots.firstColumn(root -> !(root >= Double.MIN_NORMAL && root <= Double.MAX_VALUE)),
        "has a length that a double can't hold.",
        "Scale the data.");
    return new Preparation(missing, how, fills, roots, filled);
  }

  public static boolean needsTotals(Normalization how) {
    return how == Normalization.COLUMNS || how == Normalization.DEGREE;
  }

  private static void refuse(
      Description matrix, OptionalInt column, String predicate, String remedy) {
    if (column.isPresent()) {
      throw new Refusal(
          matrix.name(),
          "column " + Text.listed(List.of(matrix.nameOf(column.getAsInt()))) + " " + predicate,
          remedy);
    }
  }

  Preparation with(Missing rule, Optional<ColumnValues> means) {
    return new Preparation(rule, normalization, means.orElse(fills), divisors, filled);
  }

  public boolean normalizes() {
    return normalization != Normalization.NONE;
  }

  /** How far an entry may be from the one that exact arithmetic would give, relative to itself. */
  public double error() {
    return normalizes() || filled > 0 ? ERROR : 0;
  }

  double divisor(int col) {
    return divisors.of(col);
  }

  /** The fit's own rows, none of which is to be dropped. The caller gives up the block. */
  public Block apply(Block block) {
    if (!normalizes() && Double.isFinite(block.maxAbs())) {
      return block;
    }
    if (block instanceof DenseBlock dense) {
      for (int row = 0; row < dense.rows(); row++) {
        apply(null, dense.values, row * dense.cols(), (row + 1) * dense.cols());
      }
      return Blocks.ofRows(dense.values, dense.rows(), dense.cols());
    }
    SparseBlock sparse = (SparseBlock) block;
    for (int row = 0; row < sparse.rows(); row++) {
      apply(sparse.columns, sparse.values, sparse.rowStarts[row], sparse.rowStarts[row + 1]);
    }
    Block changed = new SparseBlock(sparse.rowStarts, sparse.columns, sparse.values, sparse.cols());
    // A mean may be 0, and a sparse block stores no zeros.
    return DoubleStream.of(sparse.values).anyMatch(value -> value == 0)
        ? RowOps.select(changed, row -> true, col -> col, sparse.cols(), value -> value)
        : changed;
  }

  /** One row, in place. Without their columns, the values are all its cells. */
  Outcome apply(int @Nullable [] columns, double[] values, int from, int to) {
    for (int k = from; k < to && missing != Missing.ERROR; k++) {
      if (Double.isNaN(values[k])) {
        if (missing == Missing.DROP_ROW) {
          return Outcome.DROPPED;
        }
        values[k] = missing == Missing.ZERO ? 0 : fills.of(columns == null ? k - from : columns[k]);
      }
    }
    if (normalization == Normalization.DEGREE
        && Arrays.stream(values, from, to).anyMatch(value -> value < 0)) {
      return Outcome.NEGATIVE;
    }
    if (normalization == Normalization.ROWS || normalization == Normalization.DEGREE) {
      divideByRoot(values, from, to);
    }
    for (int k = from; k < to && needsTotals(normalization); k++) {
      values[k] /= divisors.of(columns == null ? k - from : columns[k]);
    }
    return Outcome.READY;
  }

  /**
   * By the root of the sum of the squares, or of the sum. The sum is Kahan's, of terms that are
   * near 1 at most.
   */
  private void divideByRoot(double[] values, int from, int to) {
    double largest = 0;
    for (int k = from; k < to; k++) {
      largest = Math.max(largest, Math.abs(values[k]));
    }
    if (largest == 0) {
      return;
    }
    int half = Math.max(Double.MIN_EXPONENT, Math.getExponent(largest)) >> 1;
    double unit = Math.scalb(1.0, -2 * half);
    boolean squared = normalization == Normalization.ROWS;
    double sum = 0;
    double lost = 0;
    for (int k = from; k < to; k++) {
      double scaled = values[k] * unit;
      double term = (squared ? scaled * scaled : scaled) - lost;
      double next = sum + term;
      lost = (next - sum) - term;
      sum = next;
    }
    double factor = squared ? unit : Math.scalb(1.0, -half);
    double root = Math.sqrt(sum);
    for (int k = from; k < to; k++) {
      values[k] = values[k] * factor / root;
    }
  }

  Preparation serialize(Fields fields) throws IOException {
    return new Preparation(
        fields.of("missing", missing),
        fields.of("normalization", normalization),
        fills.serialize(fields.within("fills")),
        divisors.serialize(fields.within("divisors")),
        fields.of("filled", filled));
  }
}
