package dev.sigmax.io.entry;

import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.SparseRows;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Turns entries into blocks as they come, for as long as their rows ascend. */
final class RowStream {
  final Duplicates counts = new Duplicates();

  private final Iterator<Entries> batches;
  private final RowBuffer entries = new RowBuffer();
  private final SparseRows block;
  private Entries batch;
  private int position;
  private long row = Long.MIN_VALUE;
  private boolean inOrder = true;

  /** It passes over the first entries of the first batch, which another task has taken over. */
  RowStream(Iterator<Entries> batches, int passedOver, int cols) {
    this.batches = batches;
    this.block = new SparseRows(cols);
    this.batch = batches.hasNext() ? batches.next() : Entries.first(0);
    this.position = passedOver;
    if (passedOver > 0) {
      inOrder = passedOver < batch.size && batch.rows[passedOver] > batch.rows[0];
    }
  }

  /** Null after the last block. */
  @Nullable Block next() {
    block.clear();
    while (inOrder && !block.isFull()) {
      if (position < batch.size) {
        take();
      } else if (batches.hasNext()) {
        batch = batches.next();
        position = 0;
      } else {
        entries.moveTo(block, counts);
        break;
      }
    }
    return block.isEmpty() ? null : block.build();
  }

  private void take() {
    if (batch.rows[position] != row) {
      inOrder = batch.rows[position] > row;
      row = batch.rows[position];
      entries.moveTo(block, counts);
    }
    for (; position < batch.size && batch.rows[position] == row; position++) {
      // A mirror image needs the rules of RowAssembler.
      inOrder &= batch.cols[position] >= 0;
      entries.add(Math.max(0, batch.cols[position]), batch.values[position]);
    }
  }

  boolean isInOrder() {
    return inOrder;
  }
}
