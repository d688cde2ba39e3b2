package dev.sigmax.kernel.block;

import dev.sigmax.iterate.Iterators;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Some columns of a block. Of p slices, slice k has the columns k, k + p, k + 2p and so on: full
 * columns are often neighbours, and are spread this way.
 */
public final class Slice implements Serializable {
  private static final long serialVersionUID = 1;

  /** Its block's place among all blocks. */
  private final long order;

  private final Block block;
  public final int index;

  private Slice(long order, Block block, int index) {
    this.order = order;
    this.block = block;
    this.index = index;
  }

  /**
   * The slices of a partition's blocks. There are at least as many columns as slices of a block.
   */
  public static Iterator<Slice> cut(Iterator<Block> blocks, int partition, int count) {
    Deque<Slice> ready = new ArrayDeque<>();
    AtomicLong order = new AtomicLong((long) partition << Integer.SIZE);
    return Iterators.untilNull(
        () -> {
          if (ready.isEmpty() && blocks.hasNext()) {
            ready.addAll(cut(blocks.next(), order.getAndIncrement(), count));
          }
          return ready.poll();
        });
  }

  private static List<Slice> cut(Block block, long order, int count) {
    SparseRows[] parts = new SparseRows[count];
    Arrays.setAll(parts, k -> new SparseRows((block.cols() - k - 1) / count + 1));
    block.forEachNonzero(
        (row, col, value) -> {
          SparseRows part = parts[col % count];
          part.endRowsUpTo(row);
          part.add(col / count, value);
        });
    List<Slice> slices = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      parts[k].endRowsUpTo(block.rows());
      slices.add(new Slice(order, parts[k].build(), k));
    }
    return slices;
  }

  public int rows() {
    return block.rows();
  }

  /** The blocks of slices that have one index, in their order, whichever order they came in. */
  public static List<Block> join(List<Slice> slices) {
    return slices.stream()
        .sorted(Comparator.comparingLong(slice -> slice.order))
        .map(slice -> slice.block)
        .toList();
  }

  /** A row for each of their columns that has an entry. */
  public static Iterator<Block> transposed(Iterator<Slice> slices) {
    List<Block> blocks = join(Iterators.toList(slices));
    return Transpose.of(blocks, blocks.get(0).cols(), /* everyRow= */ false).iterator();
  }
}
