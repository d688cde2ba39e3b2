package dev.sigmax.kernel.tile;

import dev.sigmax.kernel.Kernel;
import dev.sigmax.kernel.Kernels;
import dev.sigmax.kernel.VectorPair;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.DenseBlock;
import dev.sigmax.kernel.block.SparseBlock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sums Bᵀ(BX) over tiles B. A tile comes from memory once, however many vectors X has. */
public final class TileProducts {
  /** Dense rows are summed in groups of about this many, which keeps chains of additions short. */
  public static final int GROUP = 256;

  private final Kernel kernel;
  private final double[][] vectors;
  private final double[][] totals;
  private final List<VectorPair> pairs = new ArrayList<>();
  private double[][] group = {};
  private double[] widened = {};
  private int grouped;
  private long sparseEntries;
  private @Nullable CsrProducts rows;
  private @Nullable CooProducts coos;

  public TileProducts(Kernel kernel, double[]... vectors) {
    this.kernel = kernel;
    this.vectors = vectors;
    this.totals = new double[vectors.length][vectors[0].length];
  }

  public static double[][] of(Iterator<Tile> tiles, double[]... vectors) {
    TileProducts sum = new TileProducts(Kernels.best(), vectors);
    tiles.forEachRemaining(sum::add);
    return sum.finish();
  }

  /** The most additions that a term goes through down a column, among that many dense rows. */
  static long denseChain(long count) {
    return Math.min(count, GROUP + 4) + count / GROUP + 1;
  }

  /** With its numbers as they are. */
  public void add(Block block) {
    if (block instanceof DenseBlock dense) {
      addDense(DenseTile.sharing(dense));
    } else {
      add(new CsrTile((SparseBlock) block));
    }
  }

  public void add(Tile tile) {
    if (tile instanceof DenseTile dense) {
      addDense(dense);
    } else if (tile instanceof CsrTile sparse) {
      rows = rows == null ? new CsrProducts(kernel, vectors) : rows;
      rows.add(sparse);
    } else {
      coos = coos == null ? new CooProducts(kernel, vectors, /* summing= */ true) : coos;
      coos.add((CooTile) tile);
    }
    sparseEntries += tile instanceof DenseTile ? 0 : tile.nonzeros();
    if (endsSparseGroup(sparseEntries, totals[0].length)) {
      endSparseGroup();
    }
  }

  /** Sparse entries are summed in groups too, which repay a sweep through the vectors. */
  static boolean endsSparseGroup(long entries, int cols) {
    return entries >= Math.max(1 << 24, 32L * cols);
  }

  private void endSparseGroup() {
    if (rows != null) {
      rows.addTo(totals);
    }
    if (coos != null) {
      coos.addTo(totals);
    }
    rows = null;
    coos = null;
    sparseEntries = 0;
  }

  private void addDense(DenseTile tile) {
    if (pairs.isEmpty()) {
      group = new double[vectors.length][tile.cols];
      for (int first = 0; first < vectors.length; first += 2) {
        pairs.add(VectorPair.at(first, vectors, group));
      }
    }
    // A row from each quarter of the tile: four long streams, which the prefetcher can follow.
    int quarter = tile.rows / 4;
    for (int row = 0; row < quarter; row++) {
      addRows(tile, row * tile.cols, quarter * tile.cols, 4);
    }
    for (int row = 4 * quarter; row < tile.rows; row++) {
      addRows(tile, row * tile.cols, 0, 1);
    }
  }

  /** One row, or four that are a stride apart. */
  private void addRows(DenseTile tile, int offset, int stride, int count) {
    double[] cells = tile.values.wide();
    boolean narrow = cells.length == 0;
    if (narrow) {
      widened = widened.length < count * tile.cols ? new double[count * tile.cols] : widened;
      for (int row = 0; row < count; row++) {
        tile.values.widen(offset + row * stride, tile.cols, widened, row * tile.cols);
      }
      cells = widened;
    }
    for (VectorPair pair : pairs) {
      if (count == 4) {
        kernel.addFourRows(cells, narrow ? 0 : offset, narrow ? tile.cols : stride, pair);
      } else {
        kernel.addRow(cells, narrow ? 0 : offset, pair);
      }
    }
    grouped += count;
    if (grouped >= GROUP) {
      endGroup();
    }
  }

  private void endGroup() {
    for (int k = 0; k < group.length; k++) {
      Vectors.addScaled(1, group[k], totals[k]);
      Arrays.fill(group[k], 0);
    }
    grouped = 0;
  }

  /** The sums, in the order of the vectors. Call it once, after the last tile. */
  public double[][] finish() {
    endGroup();
    endSparseGroup();
    return totals;
  }
}
