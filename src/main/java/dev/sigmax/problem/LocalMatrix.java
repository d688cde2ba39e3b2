package dev.sigmax.problem;

import dev.sigmax.bounds.GramOperator;
import dev.sigmax.kernel.Block;
import dev.sigmax.kernel.Kernels;
import dev.sigmax.kernel.Products;
import dev.sigmax.kernel.Transpose;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.solve.Solution;
import java.util.List;

/** Blocks that one machine holds. */
public record LocalMatrix(List<Block> blocks, int dimension) implements GramOperator {
  @Override
  public double[][] times(double[]... vectors) {
    Products products = new Products(Kernels.best(), vectors);
    blocks.forEach(products::add);
    return products.finish();
  }

  int rows() {
    return blocks.stream().mapToInt(Block::rows).sum();
  }

  public LocalMatrix scaled(int exponent) {
    return new LocalMatrix(
        blocks.stream().map(block -> block.scaled(exponent)).toList(), dimension);
  }

  LocalMatrix transposed() {
    return new LocalMatrix(Transpose.of(blocks, dimension), rows());
  }

  /** Ax, with compensated sums: a long row loses no digits. */
  public double[] apply(double[] x) {
    double[] sums = new double[rows()];
    double[] lost = new double[sums.length];
    int offset = 0;
    for (Block block : blocks) {
      int first = offset;
      block.forEachNonzero(
          (row, col, value) -> {
            double term = value * x[col] + lost[first + row];
            double sum = sums[first + row] + term;
            lost[first + row] = term - (sum - sums[first + row]);
            sums[first + row] = sum;
          });
      offset += block.rows();
    }
    return sums;
  }

  /** Aᵀu. */
  public double[] applyTransposed(double[] u) {
    double[] sums = new double[dimension];
    int offset = 0;
    for (Block block : blocks) {
      int first = offset;
      block.forEachNonzero((row, col, value) -> sums[col] += value * u[first + row]);
      offset += block.rows();
    }
    return sums;
  }

  /** The solution with x as its vector, and ‖Ax‖/‖x‖ taken with care as its norm. */
  Solution remeasure(Solution solved, double[] x) {
    return solved.remeasured(Vectors.norm(apply(x)) / Vectors.norm(x), x);
  }
}
