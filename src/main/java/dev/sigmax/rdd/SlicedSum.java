package dev.sigmax.rdd;

import dev.sigmax.iterate.Iterators;
import dev.sigmax.kernel.Shipment;
import dev.sigmax.kernel.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import scala.Tuple2;

/**
 * Adds up the tasks' vectors on the executors, slice by slice, so that the driver takes in one set
 * of them. Each number goes through the tree of {@link OrderedMerge}, and so has the same bits as
 * there.
 */
public final class SlicedSum {
  /** What one task should fetch at most, if there are tasks enough. */
  private static final double FETCHED_BYTES = 0x1p24;

  private SlicedSum() {}

  /** One slice of one task's vectors. */
  private static final class Piece implements Serializable {
    private static final long serialVersionUID = 1;
    private final int task;
    private final int slice;
    private final Shipment numbers;

    Piece(int task, int slice, Shipment numbers) {
      this.task = task;
      this.slice = slice;
      this.numbers = numbers;
    }
  }

  /** Each partition gives that many vectors of that length. */
  public static <E> double[][] of(
      ReportedRdd<E> rdd, Fold<E, Shipment> fold, int vectors, int length) {
    int tasks = rdd.partitions();
    // A shuffle costs for each pair of a task and a slice.
    int slices =
        (int)
            Math.min(
                tasks,
                Math.ceil(
                    Math.max(
                        Math.sqrt(tasks),
                        Vectors.bytes(length) * vectors * tasks / FETCHED_BYTES)));
    List<Shipment> sums =
        rdd.map((task, some) -> cut(fold.apply(some), task, slices))
            .foldShuffled(
                slices,
                piece -> List.of(new Tuple2<>(piece.slice, piece)).iterator(),
                SlicedSum::add);
    double[][] whole = new double[vectors][length];
    for (int slice = 0; slice < slices; slice++) {
      for (int k = 0; k < vectors; k++) {
        double[] part = sums.get(slice).vectors()[k];
        System.arraycopy(part, 0, whole[k], edge(length, slice, slices), part.length);
      }
    }
    return whole;
  }

  private static int edge(int length, int slice, int slices) {
    return (int) ((long) length * slice / slices);
  }

  private static Iterator<Piece> cut(Shipment own, int task, int slices) {
    int length = own.vectors()[0].length;
    return Iterators.map(
        IntStream.range(0, slices).iterator(),
        slice ->
            new Piece(
                task,
                slice,
                new Shipment(
                    Stream.of(own.vectors())
                        .map(
                            x ->
                                Arrays.copyOfRange(
                                    x,
                                    edge(length, slice, slices),
                                    edge(length, slice + 1, slices)))
                        .toArray(double[][]::new))));
  }

  private static Shipment add(Iterator<Piece> pieces) {
    return MergeTree.merge(
        Iterators.toList(pieces).stream()
            .sorted(Comparator.comparingInt(piece -> piece.task))
            .map(piece -> piece.numbers)
            .iterator(),
        Shipment::add);
  }
}
