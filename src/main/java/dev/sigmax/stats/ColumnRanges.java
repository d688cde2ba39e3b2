package dev.sigmax.stats;

import dev.sigmax.kernel.Vectors;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.options.Centering;
import dev.sigmax.serial.Fields;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The count, the extremes and a rough mean of each column's nonzero entries. */
public final class ColumnRanges implements Serializable, Fields.State {
  private static final long serialVersionUID = 1;

  /** The vectors that one of these holds. */
  public static final int VECTORS = 5;

  private final long[] counts;
  private final double[] least;
  private final double[] greatest;

  /** Sums are taken from each column's first entry, so that a large mean costs them no digits. */
  private final double[] origins;

  private final double[] sums;
  private long storedRows;

  ColumnRanges(int cols) {
    counts = new long[cols];
    least = new double[cols];
    greatest = new double[cols];
    origins = new double[cols];
    sums = new double[cols];
  }

  public static ColumnRanges of(Consumer<Consumer<Block>> forEachBlock, int cols) {
    ColumnRanges ranges = new ColumnRanges(cols);
    forEachBlock.accept(ranges::add);
    return ranges;
  }

  void add(Block block) {
    boolean full =
        block.nonzeros() == (long) block.rows() * counts.length && Double.isFinite(block.maxAbs());
    int singly = full ? Math.min(1, block.rows()) : block.rows();
    Block.EntryVisitor adding = (row, col, value) -> add(col, 1, value, value, value, 0);
    for (int row = 0; row < singly; row++) {
      block.forEachInRow(row, adding);
    }
    if (singly < block.rows()) {
      // The same sums, in loops that the compiler can vectorise.
      double[] cells = new double[counts.length];
      for (int row = singly; row < block.rows(); row++) {
        block.copyRow(row, cells);
        addFull(cells, least, greatest, origins, sums);
      }
      Arrays.setAll(counts, col -> counts[col] + block.rows() - singly);
    }
    storedRows += block.rows();
  }

  private static void addFull(
      double[] cells, double[] least, double[] greatest, double[] origins, double[] sums) {
    for (int col = 0; col < cells.length; col++) {
      least[col] = Math.min(least[col], cells[col]);
      greatest[col] = Math.max(greatest[col], cells[col]);
    }
    for (int col = 0; col < cells.length; col++) {
      sums[col] += cells[col] - origins[col];
    }
  }

  private void add(int col, long count, double low, double high, double origin, double sum) {
    if (counts[col] == 0) {
      least[col] = low;
      greatest[col] = high;
      origins[col] = origin;
    }
    counts[col] += count;
    least[col] = low < least[col] ? low : least[col];
    greatest[col] = high > greatest[col] ? high : greatest[col];
    sums[col] += sum + (double) count * (origin - origins[col]);
  }

  public ColumnRanges merge(ColumnRanges other) {
    for (int col = 0; col < counts.length; col++) {
      if (other.counts[col] > 0) {
        add(
            col,
            other.counts[col],
            other.least[col],
            other.greatest[col],
            other.origins[col],
            other.sums[col]);
      }
    }
    storedRows += other.storedRows;
    return this;
  }

  long nonzeros() {
    return LongStream.of(counts).sum();
  }

  int usedCols() {
    return (int) LongStream.of(counts).filter(count -> count > 0).count();
  }

  /** Of its own rows, as a guess at that of more. */
  public Shift shift(Centering centering) {
    return shift(storedRows, centering);
  }

  /** The rows of zeros that the blocks leave out. */
  public long omittedRows(long rows) {
    return rows - storedRows;
  }

  /**
   * A column with at most half its entries filled keeps at least half its sum of squares when it is
   * centred, so it needs no shift. Filling in any other at most doubles it.
   */
  public Shift shift(long rows, Centering centering) {
    double[] factors = new double[counts.length];
    double[] amounts = new double[counts.length];
    for (int col = 0; col < counts.length; col++) {
      double largest = Math.max(-least[col], greatest[col]);
      boolean levelled = centering == Centering.STANDARDIZE && counts[col] > 0;
      factors[col] = levelled ? Math.scalb(1.0, -Math.getExponent(largest)) : 1;
      if (counts[col] > rows / 2) {
        double mean = origins[col] + sums[col] / (double) counts[col];
        double near = Double.isFinite(mean) ? mean : least[col] / 2 + greatest[col] / 2;
        // Exact for a constant column, which so becomes zero.
        amounts[col] = near * factors[col] * ((double) counts[col] / (double) rows);
      }
    }
    return new Shift(factors, amounts);
  }

  /** Of all the cells of that many rows. */
  public Extremes extremes(long rows) {
    return new Extremes(
        Vectors.of(counts.length, col -> counts[col] < rows ? Math.min(0, least[col]) : least[col]),
        Vectors.of(
            counts.length, col -> counts[col] < rows ? Math.max(0, greatest[col]) : greatest[col]));
  }

  /**
   * Whether the shift's factors bring each column's largest entry within that many binary places of
   * 1.
   */
  boolean isLevelledBy(Shift shift, int places) {
    return IntStream.range(0, counts.length)
        .allMatch(
            col ->
                counts[col] == 0
                    || Math.abs(
                            Math.getExponent(
                                Math.max(-least[col], greatest[col]) * shift.factor(col)))
                        <= places);
  }

  @Override
  public void serialize(Fields fields) throws IOException {
    fields.fill("counts", counts);
    fields.fill("least", least);
    fields.fill("greatest", greatest);
    fields.fill("origins", origins);
    fields.fill("sums", sums);
    storedRows = fields.of("stored_rows", storedRows);
  }
}
