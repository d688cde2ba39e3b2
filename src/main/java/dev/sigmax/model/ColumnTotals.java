package dev.sigmax.model;

import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.KeptColumns;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * For each column with an entry: the sum of its entries or of their squares, and how many are
 * missing. A sum has twice a double's digits, and a power of two of its own, so that it is right to
 * its last bit or so in any order and at any scale.
 */
public final class ColumnTotals implements Serializable {
  private static final long serialVersionUID = 1;

  /** The numbers of a slot. Entries are multiplied by the unit before they are summed. */
  private static final int UNIT = 0;

  private static final int HIGH = 1;
  private static final int LOW = 2;
  private static final int MISSING = 3;
  private static final int STRIDE = 4;

  private final int cols;
  private final boolean squared;
  private int[] columns = new int[16];
  private double[] slots = new double[STRIDE * 16];
  private int size;

  /** The first column with a negative entry, or the number of columns. */
  private int negative;

  /** For each column, 1 more than its slot, or 0. */
  private transient int @Nullable [] index;

  public ColumnTotals(Iterator<Block> blocks, int cols, boolean squared) {
    this.cols = cols;
    this.squared = squared;
    this.negative = cols;
    blocks.forEachRemaining(block -> block.forEachNonzero((row, col, value) -> add(col, value)));
    index = null;
  }

  /** At most, for that many columns and entries. */
  public static double bytes(int cols, double entries) {
    return 2.0 * (STRIDE + 1) * Double.BYTES * Math.min(cols, entries);
  }

  private int[] index() {
    int[] known = index == null ? new int[cols] : index;
    for (int slot = 0; index == null && slot < size; slot++) {
      known[columns[slot]] = slot + 1;
    }
    index = known;
    return known;
  }

  /** The place of a column's first number. */
  private int slotOf(int col) {
    int[] known = index();
    if (known[col] == 0) {
      if (size == columns.length) {
        columns = Arrays.copyOf(columns, 2 * size);
        slots = Arrays.copyOf(slots, 2 * STRIDE * size);
      }
      columns[size] = col;
      slots[STRIDE * size + UNIT] = 0x1p1023;
      known[col] = ++size;
    }
    return STRIDE * (known[col] - 1);
  }

  private void add(int col, double value) {
    int at = slotOf(col);
    if (Double.isNaN(value)) {
      slots[at + MISSING]++;
      return;
    }
    negative = value < 0 ? Math.min(negative, col) : negative;
    if (Math.abs(value) * slots[at + UNIT] >= 2) {
      lowerUnit(at, Math.scalb(1.0, -Math.getExponent(value)));
    }
    double term = value * slots[at + UNIT];
    addExactly(at, squared ? term * term : term);
  }

  private void lowerUnit(int at, double unit) {
    int exponent = (squared ? 2 : 1) * (level(unit) - level(slots[at + UNIT]));
    slots[at + UNIT] = unit;
    slots[at + HIGH] = Math.scalb(slots[at + HIGH], exponent);
    slots[at + LOW] = Math.scalb(slots[at + LOW], exponent);
  }

  /** Of a power of two, which may be just subnormal. */
  private static int level(double unit) {
    return unit < 1 ? Math.getExponent(4 * unit) - 2 : Math.getExponent(unit);
  }

  /** Knuth's sum with its error. */
  private void addExactly(int at, double term) {
    double sum = slots[at + HIGH] + term;
    double part = sum - slots[at + HIGH];
    slots[at + LOW] += (slots[at + HIGH] - (sum - part)) + (term - part);
    slots[at + HIGH] = sum;
  }

  /** It uses up the other. */
  public ColumnTotals merge(ColumnTotals other) {
    for (int slot = 0; slot < other.size; slot++) {
      int at = slotOf(other.columns[slot]);
      int from = STRIDE * slot;
      double unit = Math.min(slots[at + UNIT], other.slots[from + UNIT]);
      lowerUnit(at, unit);
      other.lowerUnit(from, unit);
      addExactly(at, other.slots[from + HIGH]);
      slots[at + LOW] += other.slots[from + LOW];
      slots[at + MISSING] += other.slots[from + MISSING];
    }
    negative = Math.min(negative, other.negative);
    return this;
  }

  OptionalInt negativeColumn() {
    return negative < cols ? OptionalInt.of(negative) : OptionalInt.empty();
  }

  long missing() {
    return IntStream.range(0, size).mapToLong(slot -> (long) slots[STRIDE * slot + MISSING]).sum();
  }

  /**
   * Over those of that many rows that have the cell; NaN if none has. That of a constant column is
   * exact.
   */
  ColumnValues means(long rows) {
    return values(
        0,
        at -> {
          double count = (double) rows - slots[at + MISSING];
          double rough = slots[at + HIGH] / count;
          return (rough + (Math.fma(-rough, count, slots[at + HIGH]) + slots[at + LOW]) / count)
              / slots[at + UNIT];
        });
  }

  /** The square roots of the sums. */
  ColumnValues roots() {
    return values(
        1,
        at -> {
          int level = level(slots[at + UNIT]);
          double sum = slots[at + HIGH] + slots[at + LOW];
          return squared
              ? Math.scalb(Math.sqrt(sum), -level)
              : Math.scalb(Math.sqrt(Math.scalb(sum, -(level & 1))), -(level >> 1));
        });
  }

  private ColumnValues values(double usual, IntToDoubleFunction ofSlot) {
    if (size == 0) {
      return ColumnValues.all(usual);
    }
    int[] ascending = IntStream.of(columns).limit(size).sorted().toArray();
    return new ColumnValues(
        KeptColumns.of(IntStream.of(ascending), cols),
        IntStream.of(ascending).map(this::slotOf).mapToDouble(ofSlot).toArray(),
        usual);
  }
}
