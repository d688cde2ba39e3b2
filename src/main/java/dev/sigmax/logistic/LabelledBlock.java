package dev.sigmax.logistic;

import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.SparseRows;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows of data with their labels: 1 for the second class, and 0 or −1 for the first. */
final class LabelledBlock implements Serializable {
  private static final long serialVersionUID = 1;

  final Block block;
  final double[] labels;

  private LabelledBlock(Block block, double[] labels) {
    this.block = block;
    this.labels = labels;
  }

  static double[] column(Block block, int wanted) {
    double[] values = new double[block.rows()];
    block.forEachNonzero((row, col, value) -> values[row] += col == wanted ? value : 0);
    return values;
  }

  /** The rows of the two classes, if they are given, scaled and less the label's column. */
  static LabelledBlock of(
      Block raw, double[] rawLabels, int labelColumn, double @Nullable [] classes, double scale) {
    int[] kept =
        IntStream.range(0, raw.rows())
            .filter(
                row ->
                    classes == null || rawLabels[row] == classes[0] || rawLabels[row] == classes[1])
            .toArray();
    int[] places = new int[raw.rows()];
    Arrays.fill(places, -1);
    double[] labels = new double[kept.length];
    for (int place = 0; place < kept.length; place++) {
      places[kept[place]] = place;
      double label = rawLabels[kept[place]];
      labels[place] = classes == null ? label : label == classes[1] ? 1 : 0;
    }
    SparseRows rows = new SparseRows(labelColumn < 0 ? raw.cols() : raw.cols() - 1);
    raw.forEachNonzero(
        (row, col, value) -> {
          if (places[row] >= 0 && col != labelColumn) {
            rows.endRowsUpTo(places[row]);
            rows.add(labelColumn >= 0 && col > labelColumn ? col - 1 : col, scale * value);
          }
        });
    rows.endRowsUpTo(kept.length);
    return new LabelledBlock(rows.build(), labels);
  }
}
