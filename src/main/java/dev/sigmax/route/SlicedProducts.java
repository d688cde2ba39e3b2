package dev.sigmax.route;

import dev.sigmax.exec.Exchange;
import dev.sigmax.exec.Passes;
import dev.sigmax.iterate.Iterators;
import dev.sigmax.kernel.Shipment;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.Slice;
import dev.sigmax.matrix.LocalMatrix;
import dev.sigmax.matrix.Transposition;
import dev.sigmax.rdd.ReportedRdd;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The products with a wide A/2^scale, of which each task holds whole columns. */
record SlicedProducts(Passes passes, ReportedRdd<Slice> columns, int rows, int scale)
    implements Transposition.Products {

  /** Some slices' entries of some vectors, and the sum of what the first of those adds to Ax. */
  private static final class Parts implements Serializable {
    private static final long serialVersionUID = 1;

    private final HashMap<Integer, Shipment> entries = new HashMap<>();
    private final double[] ax;

    Parts(double[] ax) {
      this.ax = ax;
    }

    Parts merge(Parts other) {
      entries.putAll(other.entries);
      Vectors.addScaled(1, other.ax, ax);
      return this;
    }
  }

  /** What a task makes of its columns, and of the driver's vectors. */
  @FunctionalInterface
  private interface Task extends Serializable {
    Parts apply(LocalMatrix own, int index, double[][] vectors);
  }

  @Override
  public double[] times(double[] x) {
    int count = columns.partitions();
    return pass(
            "multiply the start",
            new double[][] {x},
            (own, index, whole) ->
                new Parts(
                    own.times(
                        IntStream.range(0, own.dimension())
                            .mapToDouble(k -> whole[0][k * count + index])
                            .toArray())))
        .ax;
  }

  @Override
  public Transposition.Images transposeTimes(double[][] u) {
    double[][] images = new double[u.length][passes.cols()];
    boolean measured = u.length == 1;
    double norm = Double.NaN;
    // As many in a pass as one job may bring back.
    int batch = Math.max(1, passes.capacity.resultsAtOnce(Vectors.bytes(passes.cols())));
    for (int first = 0; first < u.length; first += batch) {
      Parts parts =
          pass(
              "find the right singular vectors",
              Arrays.copyOfRange(u, first, Math.min(u.length, first + batch)),
              (own, index, some) -> {
                double[][] entries =
                    Stream.of(some).map(own::transposeTimes).toArray(double[][]::new);
                Parts part = new Parts(measured ? own.times(entries[0]) : new double[0]);
                part.entries.put(index, new Shipment(entries));
                return part;
              });
      for (Map.Entry<Integer, Shipment> slice : parts.entries.entrySet()) {
        double[][] own = slice.getValue().vectors();
        for (int j = 0; j < own.length; j++) {
          for (int k = 0; k < own[j].length; k++) {
            images[first + j][k * columns.partitions() + slice.getKey()] = own[j][k];
          }
        }
      }
      norm = Vectors.norm(parts.ax);
    }
    return new Transposition.Images(images, norm);
  }

  private Parts pass(String purpose, double[][] vectors, Task task) {
    int exponent = -scale;
    return new Exchange(passes)
        .aggregate(
            purpose,
            columns,
            new Shipment(vectors),
            (some, sent) -> {
              List<Slice> slices = Iterators.toList(some);
              List<Block> blocks = Slice.join(slices);
              return task.apply(
                  new LocalMatrix(blocks, blocks.get(0).cols()).scaled(exponent),
                  slices.get(0).index,
                  sent.vectors());
            },
            Parts::merge,
            Vectors.bytes(rows)
                + vectors.length * Vectors.bytes(passes.cols()) / columns.partitions());
  }
}
