package dev.sigmax.logistic;

import dev.sigmax.iterate.Iterators;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.RowOps;
import dev.sigmax.rdd.ReportedRdd;
import java.io.Serializable;
import java.util.Iterator;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/** Rows of data with their labels: 1 for the second class, and 0 or −1 for the first. */
final class LabelledBlock implements Serializable {
  private static final long serialVersionUID = 1;

  final Block block;
  final double[] labels;

  /** The rows of the two classes, if they are given, scaled and less the label's column. */
  private LabelledBlock(
      Block raw, double[] given, int column, double @Nullable [] classes, double scale) {
    IntPredicate kept =
        row -> classes == null || given[row] == classes[0] || given[row] == classes[1];
    this.labels =
        IntStream.range(0, raw.rows())
            .filter(kept)
            .mapToDouble(row -> classes == null ? given[row] : given[row] == classes[1] ? 1 : 0)
            .toArray();
    IntUnaryOperator place = col -> column < 0 || col < column ? col : col == column ? -1 : col - 1;
    this.block =
        RowOps.select(raw, kept, place, raw.cols() - (column < 0 ? 0 : 1), value -> scale * value);
  }

  /**
   * Pairs the blocks of a partition with their labels.
   *
   * @param listed a label for each row of the whole matrix, unless a column holds them
   * @param firstRows where each partition starts in that list
   */
  static ReportedRdd.Step<Block, Iterator<LabelledBlock>> pairing(
      Labelling labelling, Broadcast<double[]> listed, int[] firstRows, int column) {
    double[] classes = labelling.classes().orElse(null);
    double scale = labelling.scale();
    return (partition, blocks) -> {
      AtomicInteger next = new AtomicInteger(firstRows[partition]);
      return Iterators.map(
          blocks,
          block -> {
            double[] labels = new double[block.rows()];
            if (column >= 0) {
              block.forEachNonzero((row, col, value) -> labels[row] += col == column ? value : 0);
            } else {
              System.arraycopy(
                  listed.value(), next.getAndAdd(labels.length), labels, 0, labels.length);
            }
            return new LabelledBlock(block, labels, column, classes, scale);
          });
    };
  }
}
