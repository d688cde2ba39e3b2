package dev.sigmax.kernel;

import java.util.ArrayList;
import java.util.List;

/** Sums Bᵀ(Bx) over blocks B, for several vectors x. A block is swept once for every two. */
public final class Products {
  private final Kernel kernel;
  private final double[][] sums;
  private final List<PairSum> pairs = new ArrayList<>();

  public Products(Kernel kernel, double[]... vectors) {
    this.kernel = kernel;
    this.sums = new double[vectors.length][vectors[0].length];
    for (int first = 0; first < vectors.length; first += 2) {
      pairs.add(new PairSum(VectorPair.at(first, vectors, sums)));
    }
  }

  public void add(Block block) {
    for (PairSum pair : pairs) {
      if (block instanceof DenseBlock dense) {
        pair.addDense(kernel, dense);
      } else {
        pair.addSparse((SparseBlock) block);
      }
    }
  }

  /** The sums, in the order of the vectors. Call it once, after the last block. */
  public double[][] finish() {
    pairs.forEach(PairSum::finish);
    return sums;
  }

  private static final class PairSum {
    private final VectorPair pair;

    /** x, y and their two sums for each column, side by side: an entry costs one cache line. */
    private double[] interleaved = new double[0];

    PairSum(VectorPair pair) {
      this.pair = pair;
    }

    void addDense(Kernel kernel, DenseBlock block) {
      // A row from each quarter of the block: four long streams, which the prefetcher can follow.
      int quarter = block.rows() / 4;
      for (int row = 0; row < quarter; row++) {
        kernel.addFourRows(block.values, row * block.cols(), quarter * block.cols(), pair);
      }
      for (int row = 4 * quarter; row < block.rows(); row++) {
        kernel.addRow(block.values, row * block.cols(), pair);
      }
    }

    void addSparse(SparseBlock block) {
      if (interleaved.length == 0) {
        interleaved = new double[Math.multiplyExact(4, block.cols())];
        for (int col = 0; col < block.cols(); col++) {
          interleaved[4 * col] = pair.x()[col];
          interleaved[4 * col + 1] = pair.y()[col];
        }
      }
      for (int row = 0; row < block.rows(); row++) {
        addSparseRow(block, block.rowStarts[row], block.rowStarts[row + 1], interleaved);
      }
    }

    private static void addSparseRow(SparseBlock block, int from, int to, double[] interleaved) {
      int[] columns = block.columns;
      double[] values = block.values;
      double ax = 0;
      double ay = 0;
      for (int k = from; k < to; k++) {
        int at = 4 * columns[k];
        ax += values[k] * interleaved[at];
        ay += values[k] * interleaved[at + 1];
      }
      for (int k = from; k < to; k++) {
        int at = 4 * columns[k];
        interleaved[at + 2] += values[k] * ax;
        interleaved[at + 3] += values[k] * ay;
      }
    }

    void finish() {
      for (int col = 0; col < interleaved.length / 4; col++) {
        pair.sumX()[col] += interleaved[4 * col + 2];
        pair.sumY()[col] += interleaved[4 * col + 3];
      }
    }
  }
}
