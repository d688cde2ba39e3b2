package dev.sigmax.logistic;

import dev.sigmax.kernel.block.Block;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * Pairs the blocks of a partition with their labels, inside a task.
 *
 * @param listed a label for each row of the whole matrix, unless a column holds them
 * @param firstRows where each partition starts in that list
 */
record LabelledRows(
    Broadcast<double[]> listed,
    int[] firstRows,
    int column,
    double @Nullable [] classes,
    double scale)
    implements Serializable {

  Iterator<LabelledBlock> of(int partition, Iterator<Block> blocks) {
    return new Iterator<>() {
      private int row = firstRows[partition];

      @Override
      public boolean hasNext() {
        return blocks.hasNext();
      }

      @Override
      public LabelledBlock next() {
        Block block = blocks.next();
        double[] labels =
            column >= 0
                ? LabelledBlock.column(block, column)
                : Arrays.copyOfRange(listed.value(), row, row + block.rows());
        row += block.rows();
        return LabelledBlock.of(block, labels, column, classes, scale);
      }
    };
  }
}
