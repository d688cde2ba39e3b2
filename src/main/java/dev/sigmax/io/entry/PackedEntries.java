package dev.sigmax.io.entry;

import dev.sigmax.kernel.tile.NarrowNumbers;
import java.io.Serializable;
import java.util.Arrays;

/**
 * A batch of entries that is not empty, in as few bytes as keep it. That is how it is shuffled and
 * held.
 */
public final class PackedEntries implements Serializable {
  private static final long serialVersionUID = 1;

  /** That of the batch that they came from, and the partition that they go to. */
  final long order;

  final int partition;
  final NarrowIds rows;
  final int[] cols;
  final NarrowNumbers values;

  PackedEntries(Entries batch, long order, int partition) {
    this.order = order;
    this.partition = partition;
    this.rows = new NarrowIds(batch.rows, batch.size);
    this.cols = Arrays.copyOf(batch.cols, batch.size);
    this.values = new NarrowNumbers(batch.values, batch.size);
  }
}
