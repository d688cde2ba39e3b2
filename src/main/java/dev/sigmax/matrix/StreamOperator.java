package dev.sigmax.matrix;

import dev.sigmax.kernel.Block;
import dev.sigmax.kernel.Kernels;
import dev.sigmax.kernel.Products;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.norm.GramOperator;
import java.util.Iterator;
import org.apache.spark.broadcast.Broadcast;

/** Aᵀ(AX) for A/2^scale, as one pass over the cached blocks for all of X. */
record StreamOperator(Passes passes, int scale) implements GramOperator {
  @Override
  public int dimension() {
    return passes.cols();
  }

  @Override
  public double[][] times(double[]... vectors) {
    Broadcast<double[][]> shared = passes.spark().broadcast(vectors);
    int blockScale = scale;
    try {
      return passes.aggregate(
          "multiply",
          blocks -> products(blocks, blockScale, shared.value()),
          StreamOperator::add,
          vectors.length * Footprint.vectorBytes(dimension()));
    } finally {
      shared.destroy();
    }
  }

  private static double[][] products(Iterator<Block> blocks, int scale, double[][] vectors) {
    Products products = new Products(Kernels.best(), vectors);
    blocks.forEachRemaining(block -> products.add(block.scaled(-scale)));
    return products.finish();
  }

  static double[][] add(double[][] sums, double[][] others) {
    for (int k = 0; k < sums.length; k++) {
      Vectors.addScaled(1, others[k], sums[k]);
    }
    return sums;
  }
}
