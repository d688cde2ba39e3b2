package dev.sigmax.route;

import dev.sigmax.exec.Passes;
import dev.sigmax.kernel.Block;
import dev.sigmax.kernel.Iterators;
import dev.sigmax.kernel.Shipment;
import dev.sigmax.kernel.Slice;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.problem.LocalMatrix;
import dev.sigmax.rdd.ReportedRdd;
import dev.sigmax.solve.Solution;
import dev.sigmax.solve.StandIn;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** For a wide A/2^scale whose transpose is solved on Spark: u = Ax is in the place of x. */
record SlicedLeftSide(Passes passes, ReportedRdd<Slice> columns, int rows, int scale)
    implements StandIn {
  /** Some slices' entries of x, and the sum of what they add to Ax. */
  private static final class Image implements Serializable {
    private static final long serialVersionUID = 1;

    private final HashMap<Integer, double[]> pieces = new HashMap<>();
    private final double[] ax;

    Image(double[] ax) {
      this.ax = ax;
    }

    Image merge(Image other) {
      pieces.putAll(other.pieces);
      Vectors.addScaled(1, other.ax, ax);
      return this;
    }
  }

  @Override
  public double @Nullable [] start(double[] x) {
    int count = columns.partitions();
    int exponent = -scale;
    double[] u =
        pass(
                "multiply the start",
                Vectors.unit(x),
                (some, whole) -> {
                  List<Slice> slices = Iterators.toList(some);
                  LocalMatrix matrix = matrixOf(slices, exponent);
                  double[] own = new double[matrix.dimension()];
                  Arrays.setAll(own, k -> whole.vectors()[0][k * count + slices.get(0).index]);
                  return new Image(matrix.apply(own));
                })
            .ax;
    return Vectors.maxAbs(u) == 0 ? null : u;
  }

  /** x = Aᵀu has ‖Ax‖/‖x‖ ≥ ‖Aᵀu‖/‖u‖, so u's bounds still hold it, but for rounding. */
  @Override
  public Solution solution(Solution solved) {
    int exponent = -scale;
    Image image =
        pass(
            "find the right singular vector",
            solved.vector(),
            (some, u) -> {
              List<Slice> slices = Iterators.toList(some);
              LocalMatrix matrix = matrixOf(slices, exponent);
              double[] own = matrix.applyTransposed(u.vectors()[0]);
              Image part = new Image(matrix.apply(own));
              part.pieces.put(slices.get(0).index, own);
              return part;
            });
    double[] x = new double[passes.cols()];
    image.pieces.forEach(
        (index, own) -> {
          for (int k = 0; k < own.length; k++) {
            x[k * image.pieces.size() + index] = own[k];
          }
        });
    if (Vectors.maxAbs(x) == 0) {
      x[0] = 1;
      return solved.with(solved.bracket(), x);
    }
    return solved.remeasured(Vectors.norm(image.ax) / Vectors.norm(x), Vectors.unit(x));
  }

  private static LocalMatrix matrixOf(List<Slice> slices, int exponent) {
    List<Block> blocks = Slice.join(slices);
    return new LocalMatrix(blocks, blocks.get(0).cols()).scaled(exponent);
  }

  private Image pass(
      String purpose, double[] vector, Passes.FoldWith<Slice, Shipment, Image> fold) {
    double bytes = Vectors.bytes(rows) + Vectors.bytes(passes.cols()) / columns.partitions();
    return passes.aggregateWith(purpose, columns, new Shipment(vector), fold, Image::merge, bytes);
  }
}
