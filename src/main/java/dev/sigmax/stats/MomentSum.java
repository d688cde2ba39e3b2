package dev.sigmax.stats;

import dev.sigmax.iterate.Iterators;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.options.Centering;
import java.util.Iterator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The moments of a task's blocks, in one sweep. The rows are shifted by the means of the first
 * block, which lie within √(m/rows of that block) deviations of the true ones.
 */
public final class MomentSum {
  /**
   * A column that strays further from the size that it had begins a new piece, with a new shift.
   */
  private static final int MOST_LEVELS = 100;

  private final Iterator<Block> blocks;
  private final ColumnRanges ranges;

  /** One that the ranges have seen, and no sum yet. */
  private @Nullable Block waiting;

  /** Of the present piece. */
  private long rows;

  private MomentSum(Iterator<Block> blocks, int cols) {
    this.blocks = blocks;
    this.ranges = new ColumnRanges(cols);
  }

  /** It overwrites the blocks. */
  public static Moments of(Iterator<Block> blocks, int cols) {
    MomentSum sum = new MomentSum(blocks, cols);
    Moments total = sum.hasNext() ? sum.piece(cols) : new Moments(cols);
    while (sum.hasNext()) {
      total = total.merge(sum.piece(cols));
    }
    return total.within(sum.ranges);
  }

  private boolean hasNext() {
    while (waiting == null && blocks.hasNext()) {
      Block block = blocks.next();
      ranges.add(block);
      waiting = block.rows() == 0 ? null : block;
    }
    return waiting != null;
  }

  private Moments piece(int cols) {
    Shift shift = ranges.shift(Centering.STANDARDIZE);
    rows = 0;
    GramSum gram =
        GramSum.consuming(
            Iterators.flatMap(Iterators.untilNull(() -> take(shift)), shift::overwriting),
            cols,
            Centering.STANDARDIZE,
            /* single= */ false);
    return Moments.of(gram, shift, rows, 0);
  }

  private @Nullable Block take(Shift shift) {
    if (!hasNext() || (rows > 0 && !ranges.isLevelledBy(shift, MOST_LEVELS))) {
      return null;
    }
    Block block = Objects.requireNonNull(waiting);
    waiting = null;
    rows += block.rows();
    return block;
  }
}
