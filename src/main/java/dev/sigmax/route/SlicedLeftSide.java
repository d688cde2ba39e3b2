package dev.sigmax.route;

import dev.sigmax.exec.Passes;
import dev.sigmax.kernel.Block;
import dev.sigmax.kernel.Iterators;
import dev.sigmax.kernel.Shipment;
import dev.sigmax.kernel.Slice;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.problem.LocalMatrix;
import dev.sigmax.rdd.ReportedRdd;
import dev.sigmax.solve.RightVectors;
import dev.sigmax.solve.Solution;
import dev.sigmax.solve.Spectrum;
import dev.sigmax.solve.StandIn;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * For a wide A/2^scale whose transpose is solved on Spark: u = Ax is in the place of x.
 *
 * @param error the most that Aᵀu is off for a unit u
 */
record SlicedLeftSide(Passes passes, ReportedRdd<Slice> columns, int rows, int scale, double error)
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
    double[] x = joined(image.pieces);
    if (Vectors.maxAbs(x) == 0) {
      x[0] = 1;
      return solved.with(solved.bracket(), x);
    }
    return solved.remeasured(Vectors.norm(image.ax) / Vectors.norm(x), Vectors.unit(x));
  }

  @Override
  public Spectrum spectrum(Spectrum solved, int count) {
    int exponent = -scale;
    double[][] left = solved.vectors();
    double[][] images = new double[left.length][];
    double each = Vectors.bytes(passes.cols());
    // As many in a pass as one job may bring back.
    int batch = Math.max(1, passes.capacity.resultsAtOnce(each));
    for (int first = 0; first < left.length; first += batch) {
      double[][] some = Arrays.copyOfRange(left, first, Math.min(left.length, first + batch));
      Map<Integer, Shipment> pieces =
          passes.aggregateWith(
              "find the right singular vectors",
              columns,
              new Shipment(some),
              (own, u) -> images(Iterators.toList(own), u, exponent),
              (all, more) -> {
                all.putAll(more);
                return all;
              },
              some.length * each / columns.partitions());
      for (int k = 0; k < some.length; k++) {
        int which = k;
        images[first + k] =
            joined(
                pieces.entrySet().stream()
                    .collect(
                        Collectors.toMap(
                            Map.Entry::getKey, piece -> piece.getValue().vectors()[which])));
      }
    }
    return RightVectors.of(solved, images, error, count);
  }

  private static Map<Integer, Shipment> images(List<Slice> slices, Shipment u, int exponent) {
    LocalMatrix matrix = matrixOf(slices, exponent);
    double[][] own = Stream.of(u.vectors()).map(matrix::applyTransposed).toArray(double[][]::new);
    return new HashMap<>(Map.of(slices.get(0).index, new Shipment(own)));
  }

  private double[] joined(Map<Integer, double[]> pieces) {
    double[] x = new double[passes.cols()];
    pieces.forEach(
        (index, own) -> {
          for (int k = 0; k < own.length; k++) {
            x[k * pieces.size() + index] = own[k];
          }
        });
    return x;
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
