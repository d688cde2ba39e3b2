package dev.sigmax.stats;

import dev.sigmax.iterate.Iterators;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.options.Centering;
import dev.sigmax.serial.Fields;
import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The Gram sum of rows that were shifted by a guess at the columns' means, with the ranges that
 * show how good the guess was. The correction to the true means holds for any shift, but its
 * allowance for rounding grows with the squares that it takes away.
 */
public final class ShiftedSum implements Serializable, Fields.State {
  private static final long serialVersionUID = 1;

  /**
   * The squares after the shift may be this many times those about the means, which costs two bits.
   */
  private static final double MOST_GROWTH = 4;

  /**
   * A standardised column may be this many binary places from where its true extremes would put it.
   */
  private static final int MOST_LEVELS = 10;

  public final ColumnRanges ranges;
  public final GramSum gram;

  /** Of a task's blocks, which it overwrites. */
  public ShiftedSum(
      Iterator<Block> blocks, int cols, Shift guess, Centering centering, boolean single) {
    ColumnRanges seen = new ColumnRanges(cols);
    Iterator<Block> shifted =
        Iterators.flatMap(
            blocks,
            block -> {
              seen.add(block);
              return guess.overwriting(block);
            });
    this.gram = GramSum.consuming(shifted, cols, centering, single);
    this.ranges = seen;
  }

  public ShiftedSum merge(ShiftedSum other) {
    ranges.merge(other.ranges);
    gram.merge(other.gram);
    return this;
  }

  /**
   * Whether the guess gives bounds that are nearly as narrow as the true means would, for that many
   * rows.
   */
  public boolean suffices(Shift guess, long rows, Centering centering) {
    if (!gram.stats().isFinite() || (ranges.omittedRows(rows) > 0 && !guess.keepsZeros())) {
      return false;
    }
    ColumnSums sums = gram.stats().columnSums();
    int cols = gram.triangle().dimension();
    // Not negative just if the squares are at most that many times squares − sum²/m.
    IntToDoubleFunction room =
        col ->
            (1 - 1 / MOST_GROWTH) * sums.squares(col) - Math.pow(sums.sum(col), 2) / (double) rows;
    if (centering == Centering.CENTER) {
      return IntStream.range(0, cols).mapToDouble(room).sum() >= 0;
    }
    Shift exact = ranges.shift(rows, centering);
    return IntStream.range(0, cols)
        .allMatch(
            col ->
                room.applyAsDouble(col) >= 0
                    && Math.abs(Math.getExponent(exact.factor(col) / guess.factor(col)))
                        <= MOST_LEVELS);
  }

  @Override
  public void serialize(Fields fields) throws IOException {
    ranges.serialize(fields.within("ranges"));
    gram.serialize(fields);
  }
}
