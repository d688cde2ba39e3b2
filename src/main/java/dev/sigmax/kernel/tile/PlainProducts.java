package dev.sigmax.kernel.tile;

import dev.sigmax.kernel.Kernel;
import dev.sigmax.kernel.Kernels;
import java.util.Iterator;

/**
 * BX for the tiles B of some rows. A term goes through no more additions than its row has entries,
 * and the lanes of a vector.
 */
public final class PlainProducts {
  /** Fewer vectors are faster one by one, where they lie, than copied side by side. */
  private static final int LEAST_LANES = 4;

  private PlainProducts() {}

  /** The tiles have that many rows together. */
  public static double[][] of(Iterator<Tile> tiles, int rows, double[][] vectors) {
    double[][] products = new double[vectors.length][rows];
    CooProducts coos = null;
    for (int first = 0; tiles.hasNext(); ) {
      Tile tile = tiles.next();
      if (tile instanceof CooTile coo && vectors.length < LEAST_LANES) {
        for (int k = 0; k < vectors.length; k++) {
          coo.addProduct(vectors[k], products[k], first);
        }
      } else if (tile instanceof CooTile coo) {
        coos = coos == null ? new CooProducts(Kernels.best(), vectors, /* summing= */ false) : coos;
        coos.put(coo, products, first);
      } else if (tile instanceof CsrTile sparse) {
        double[] values = sparse.values.all(sparse.columns.length);
        for (int k = 0; k < vectors.length; k++) {
          putSparse(sparse, values, vectors[k], products[k], first);
        }
      } else {
        putDense((DenseTile) tile, vectors, products, first);
      }
      first += tile.rows();
    }
    if (coos != null) {
      coos.release();
    }
    return products;
  }

  private static void putSparse(
      CsrTile tile, double[] values, double[] x, double[] product, int first) {
    for (int row = 0; row < tile.rows(); row++) {
      double sum = 0;
      for (int k = tile.rowStarts[row], end = tile.rowStarts[row + 1]; k < end; k++) {
        sum += values[k] * x[tile.columns[k]];
      }
      product[first + row] = sum;
    }
  }

  private static void putDense(DenseTile tile, double[][] vectors, double[][] products, int first) {
    double[] cells = new double[tile.cols];
    double[] scratch = Kernel.scratch();
    for (int row = 0; row < tile.rows; row++) {
      tile.values.widen(row * tile.cols, tile.cols, cells, 0);
      for (int k = 0; k < vectors.length; k++) {
        products[k][first + row] = Kernels.best().dot(cells, 0, vectors[k], 0, tile.cols, scratch);
      }
    }
  }
}
