package dev.sigmax.kernel.tile;

import dev.sigmax.kernel.CacheLines;
import dev.sigmax.kernel.EntryRun;
import dev.sigmax.kernel.Kernel;

/**
 * Sums Bᵀ(BX) over sparse rows. A column's numbers of four vectors and their four sums share a
 * cache line, so an entry visits one line for all four. Two vectors share half a line in the same
 * way.
 */
final class CsrProducts {
  /** About this many entries are widened at a time. */
  private static final int RUN = 2048;

  private final Kernel kernel;
  private final int group;

  /** The doubles for each column. */
  private final int stride;

  private final double[] cells;
  private final int origin;
  private final EntryRun run = new EntryRun();
  private double[] widened = new double[RUN];

  CsrProducts(Kernel kernel, double[][] vectors) {
    this.kernel = kernel;
    this.group = vectors.length <= 2 ? 2 : 4;
    this.stride = 2 * group * ((vectors.length + group - 1) / group);
    int length = stride * vectors[0].length;
    this.cells = new double[length + CacheLines.DOUBLES];
    // The place changes no bit of a sum.
    this.origin = CacheLines.origin(kernel, cells, CacheLines.sample(length));
    for (int k = 0; k < vectors.length; k++) {
      double[] vector = vectors[k];
      int at = place(k);
      for (int col = 0; col < vector.length; col++) {
        cells[at + col * stride] = vector[col];
      }
    }
  }

  /** Of a vector's number in the first column. Its sum is a group further on. */
  private int place(int vector) {
    return origin + vector / group * 2 * group + vector % group;
  }

  void add(CsrTile tile) {
    int[] starts = tile.rowStarts;
    run.rowStarts = starts;
    run.indices = tile.columns;
    for (run.first = 0; run.first + 1 < starts.length; run.first = run.end) {
      run.end = run.first + 1;
      while (run.end + 1 < starts.length && starts[run.end + 1] - starts[run.first] <= RUN) {
        run.end++;
      }
      takeValues(tile.values, starts[run.first], starts[run.end] - starts[run.first]);
      if (group == 2) {
        addPairs(run, cells, origin);
      }
      for (int at = origin; group == 4 && at < origin + stride; at += CacheLines.DOUBLES) {
        kernel.addSparseRows(run, cells, at, stride);
      }
    }
  }

  private void takeValues(NarrowNumbers values, int from, int count) {
    run.values = values.wide();
    run.offset = 0;
    if (run.values.length == 0) {
      widened = widened.length < count ? new double[count] : widened;
      values.widen(from, count, widened, 0);
      run.values = widened;
      run.offset = from;
    }
  }

  /** {@link Kernel#addSparseRows} for two vectors, which vector code would not speed up. */
  private static void addPairs(EntryRun run, double[] cells, int origin) {
    int[] columns = run.indices;
    double[] values = run.values;
    int offset = run.offset;
    for (int row = run.first; row < run.end; row++) {
      int end = run.rowStarts[row + 1];
      double ax = 0;
      double ay = 0;
      for (int k = run.rowStarts[row]; k < end; k++) {
        int at = origin + 4 * columns[k];
        ax += values[k - offset] * cells[at];
        ay += values[k - offset] * cells[at + 1];
      }
      for (int k = run.rowStarts[row]; k < end; k++) {
        int at = origin + 4 * columns[k];
        double value = values[k - offset];
        cells[at + 2] += value * ax;
        cells[at + 3] += value * ay;
      }
    }
  }

  /** Adds the sums so far to those of each vector. */
  void addTo(double[][] totals) {
    for (int k = 0; k < totals.length; k++) {
      double[] total = totals[k];
      int at = place(k) + group;
      for (int col = 0; col < total.length; col++) {
        total[col] += cells[at + col * stride];
      }
    }
  }
}
