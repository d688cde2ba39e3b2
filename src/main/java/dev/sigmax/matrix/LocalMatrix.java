package dev.sigmax.matrix;

import dev.sigmax.kernel.Block;
import dev.sigmax.kernel.Transpose;
import dev.sigmax.norm.GramOperator;
import java.util.List;

/** Blocks that the driver holds. */
record LocalMatrix(List<Block> blocks, int dimension) implements GramOperator {
  @Override
  public double[][] times(double[]... vectors) {
    return StreamOperator.products(blocks.iterator(), 0, vectors);
  }

  int rows() {
    return blocks.stream().mapToInt(Block::rows).sum();
  }

  LocalMatrix scaled(int exponent) {
    return new LocalMatrix(
        blocks.stream().map(block -> block.scaled(exponent)).toList(), dimension);
  }

  LocalMatrix transposed() {
    return new LocalMatrix(Transpose.of(blocks, dimension), rows());
  }

  /** Ax. */
  double[] apply(double[] x) {
    double[] result = new double[rows()];
    int offset = 0;
    for (Block block : blocks) {
      int first = offset;
      block.forEachNonzero((row, col, value) -> result[first + row] += value * x[col]);
      offset += block.rows();
    }
    return result;
  }
}
