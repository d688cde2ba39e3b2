package dev.sigmax.source;

import dev.sigmax.Missing;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.RowOps;
import dev.sigmax.message.Refusal;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicLong;

/** Deals with missing cells, which readers give as NaN unless they are an error. */
public final class MissingCells {
  private MissingCells() {}

  /**
   * The block without NaN, unless means are to be filled in later. The count grows by the cells
   * that became 0, or the rows that went.
   */
  public static Block clean(Missing rule, Block block, AtomicLong count) {
    if (rule == Missing.MEAN || Double.isFinite(block.maxAbs())) {
      return block;
    }
    BitSet dropped = new BitSet();
    if (rule == Missing.DROP_ROW) {
      block.forEachNonzero(
          (row, col, value) -> dropped.set(row, dropped.get(row) || Double.isNaN(value)));
    }
    count.addAndGet(dropped.cardinality());
    return RowOps.select(
        block,
        row -> !dropped.get(row),
        col -> col,
        block.cols(),
        value -> {
          if (Double.isNaN(value)) {
            count.addAndGet(rule == Missing.ZERO ? 1 : 0);
            return 0;
          }
          return value;
        });
  }

  /** The rows that are left, given that count. It tells the user of the count. */
  public static long rowsLeft(Missing rule, String input, long rows, long count, Notes notes) {
    String fate =
        rule == Missing.ZERO
            ? (count == 1 ? "missing cell was" : "missing cells were") + " read as 0"
            : (count == 1 ? "row with a missing cell was" : "rows with missing cells were")
                + " left out";
    if (count > 0) {
      notes.notice(input, "%s %s.", count, fate);
    }
    long left = rule == Missing.DROP_ROW ? rows - count : rows;
    if (left == 0) {
      throw new Refusal(
          input,
          "every row has a missing cell.",
          "Use {missing zero}, or leave out their columns.");
    }
    return left;
  }

  static void noteMeans(String input, long count, Notes notes) {
    if (count > 0) {
      notes.notice(
          input,
          count == 1
              ? "%s missing cell was given its column's mean."
              : "%s missing cells were given their columns' means.",
          count);
    }
  }
}
