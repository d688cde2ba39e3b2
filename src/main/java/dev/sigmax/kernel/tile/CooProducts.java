package dev.sigmax.kernel.tile;

import dev.sigmax.kernel.CacheLines;
import dev.sigmax.kernel.EntryRun;
import dev.sigmax.kernel.Interleaved;
import dev.sigmax.kernel.Kernel;
import java.util.Arrays;

/**
 * Sums Bᵀ(BX) over sparse COO tiles B. The numbers that belong to one row or column lie side by
 * side.
 */
final class CooProducts {

  private final Kernel kernel;
  private final int lanes;
  private final Interleaved x = new Interleaved(0);
  private final Interleaved bx = new Interleaved(EntryRun.INDEX_BITS);
  private final Interleaved sums = new Interleaved(0);
  private final EntryRun run = new EntryRun();

  CooProducts(Kernel kernel, double[][] vectors) {
    this.kernel = kernel;
    this.lanes = vectors.length <= 2 ? vectors.length : (vectors.length + 3) / 4 * 4;
    x.allocate(kernel, Math.multiplyExact(lanes, vectors[0].length));
    sums.allocate(kernel, lanes * vectors[0].length);
    for (int lane = 0; lane < vectors.length; lane++) {
      double[] vector = vectors[lane];
      for (int col = 0; col < vector.length; col++) {
        x.numbers[x.origin + col * lanes + lane] = vector[col];
      }
    }
  }

  void add(CooTile coo) {
    if (bx.numbers.length < coo.rows * lanes + CacheLines.DOUBLES) {
      bx.allocate(kernel, Math.min(CooTile.MOST_ROWS, 2 * coo.rows) * lanes);
    }
    Arrays.fill(bx.numbers, bx.origin, bx.origin + coo.rows * lanes, 0);
    sweep(coo, x, bx);
    sweep(coo, bx, sums);
  }

  private void sweep(CooTile coo, Interleaved source, Interleaved target) {
    coo.forEachRun(
        run,
        firstCol -> {
          x.first = x.origin + lanes * firstCol;
          sums.first = sums.origin + lanes * firstCol;
          if (lanes == 1) {
            addSingles(run, source, target);
          } else {
            kernel.addEntries(run, source, target, lanes);
          }
        });
  }

  /** {@link Kernel#addEntries} for one lane. */
  private static void addSingles(EntryRun run, Interleaved source, Interleaved target) {
    int[] places = run.indices;
    double[] values = run.values;
    int offset = run.offset;
    double[] in = source.numbers;
    double[] out = target.numbers;
    int inFirst = source.first;
    int outFirst = target.first;
    int inShift = source.shift;
    int outShift = target.shift;
    for (int k = run.first, end = run.end; k < end; k++) {
      int place = places[k];
      out[outFirst + (place >>> outShift & EntryRun.INDEX_MASK)] +=
          values[k - offset] * in[inFirst + (place >>> inShift & EntryRun.INDEX_MASK)];
    }
  }

  /** Adds the sums so far to those of each vector. */
  void addTo(double[][] totals) {
    for (int lane = 0; lane < totals.length; lane++) {
      double[] total = totals[lane];
      for (int col = 0; col < total.length; col++) {
        total[col] += sums.numbers[sums.origin + col * lanes + lane];
      }
    }
  }
}
