package dev.sigmax.source;

import dev.sigmax.Missing;
import dev.sigmax.kernel.Shipment;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.KeptColumns;
import dev.sigmax.stats.Shift;
import java.io.Serializable;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Gives a row its scores: its products with some vectors, after the centring that they were found
 * with.
 */
public final class Projection implements Serializable {
  private static final long serialVersionUID = 1;

  /** The scores of a row; a complex one has its real and imaginary part in turn. */
  private final int width;

  /** For each column in turn, what a unit of it adds to each score. */
  private final Shipment loadings;

  private final double[] offsets;

  /** It takes large means away before the products, in which they would cancel. */
  private final @Nullable Shift first;

  private final boolean missingIsZero;
  private final KeptColumns kept;

  /**
   * The vectors and the shifts are of the kept columns. There are no shifts, or two: the second is
   * folded into the vectors.
   */
  public Projection(
      double[][] vectors, KeptColumns kept, boolean complex, List<Shift> shifts, Missing missing) {
    this.kept = kept;
    int cols = vectors[0].length;
    this.width = vectors.length * (complex ? 2 : 1);
    this.first = shifts.isEmpty() ? null : shifts.get(0);
    this.missingIsZero = missing == Missing.ZERO;
    this.offsets = new double[width];
    double[] all = new double[Math.multiplyExact(cols, width)];
    for (int score = 0; score < width; score++) {
      for (int col = 0; col < cols; col++) {
        double entry =
            complex ? part(vectors[score / 2], col, score % 2 == 1) : vectors[score][col];
        all[col * width + score] = shifts.isEmpty() ? entry : entry * shifts.get(1).factor(col);
        offsets[score] -= shifts.isEmpty() ? 0 : entry * shifts.get(1).amount(col);
      }
    }
    this.loadings = new Shipment(all);
  }

  /** (a + bi)(x + yi) = ax − by + (ay + bx)i. */
  private static double part(double[] v, int col, boolean imaginary) {
    return imaginary ? v[col ^ 1] : col % 2 == 0 ? v[col] : -v[col];
  }

  public int cols() {
    return kept.total;
  }

  /** The block as {@link #scores} takes it. */
  public Block ready(Block block) {
    return kept.narrow(
        missingIsZero ? MissingCells.clean(Missing.ZERO, block, new AtomicLong()) : block);
  }

  /** Null for a row with a missing cell. */
  public double @Nullable [] scores(Block block, int row) {
    double[] scores = offsets.clone();
    double[] all = loadings.vectors()[0];
    Block.EntryVisitor adding =
        (same, col, value) -> {
          for (int score = 0; score < scores.length; score++) {
            scores[score] += value * all[col * scores.length + score];
          }
        };
    if (first == null) {
      block.forEachInRow(row, adding);
    } else {
      first.forEachInRow(block, row, adding);
    }
    return Double.isNaN(scores[0]) ? null : scores;
  }
}
