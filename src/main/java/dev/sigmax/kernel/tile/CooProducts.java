package dev.sigmax.kernel.tile;

import dev.sigmax.kernel.CacheLines;
import dev.sigmax.kernel.EntryRun;
import dev.sigmax.kernel.Interleaved;
import dev.sigmax.kernel.Kernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Takes BX for sparse COO tiles B, or sums Bᵀ(BX) over them. The numbers that belong to one row or
 * column lie side by side.
 */
final class CooProducts {

  /** The rows of a tile then stay in the second-level cache. */
  private static final int MOST_LANES = 16;

  private final Kernel kernel;
  private final List<Group> groups = new ArrayList<>();
  private final Interleaved bx = new Interleaved(EntryRun.INDEX_BITS);
  private final EntryRun run = new EntryRun();

  /** Some of the vectors, from the first on, which go through a tile together. */
  private record Group(int first, int count, int lanes, Interleaved x, Interleaved sums) {}

  CooProducts(Kernel kernel, double[][] vectors, boolean summing) {
    this.kernel = kernel;
    for (int first = 0; first < vectors.length; ) {
      int left = Math.min(MOST_LANES, vectors.length - first);
      // A quarter of the lanes may idle.
      int lanes = Integer.highestOneBit(left + left / 3);
      Group group =
          new Group(first, Math.min(left, lanes), lanes, new Interleaved(0), new Interleaved(0));
      group.x.allocate(kernel, Math.multiplyExact(lanes, vectors[0].length));
      if (summing) {
        group.sums.allocate(kernel, lanes * vectors[0].length);
      }
      group.x.take(Arrays.copyOfRange(vectors, first, first + group.count), lanes);
      groups.add(group);
      first += group.count;
    }
  }

  void add(CooTile coo) {
    for (Group group : groups) {
      multiply(coo, group);
      sweep(coo, group, bx, group.sums);
    }
  }

  /** Puts BX into the products, from that row on. */
  void put(CooTile coo, double[][] products, int firstRow) {
    for (Group group : groups) {
      multiply(coo, group);
      for (int lane = 0; lane < group.count; lane++) {
        double[] product = products[group.first + lane];
        for (int row = 0; row < coo.rows; row++) {
          product[firstRow + row] = bx.numbers[bx.origin + row * group.lanes + lane];
        }
      }
    }
  }

  private void multiply(CooTile coo, Group group) {
    int widest = groups.get(0).lanes;
    if (bx.numbers.length < coo.rows * widest + CacheLines.DOUBLES) {
      bx.allocate(kernel, Math.min(CooTile.MOST_ROWS, 2 * coo.rows) * widest);
    }
    Arrays.fill(bx.numbers, bx.origin, bx.origin + coo.rows * group.lanes, 0);
    sweep(coo, group, group.x, bx);
  }

  private void sweep(CooTile coo, Group group, Interleaved source, Interleaved target) {
    coo.forEachRun(
        run,
        firstCol -> {
          group.x.first = group.x.origin + group.lanes * firstCol;
          group.sums.first = group.sums.origin + group.lanes * firstCol;
          if (group.lanes == 1) {
            addSingles(run, source, target);
          } else {
            kernel.addEntries(run, source, target, group.lanes);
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

  /** Adds the sums to those of each vector. Call it once, after the last tile. */
  void addTo(double[][] totals) {
    for (Group group : groups) {
      group.sums.addTo(
          Arrays.copyOfRange(totals, group.first, group.first + group.count), group.lanes);
      group.sums.release();
    }
    release();
  }

  void release() {
    groups.forEach(group -> group.x.release());
    bx.release();
  }
}
