package dev.sigmax.square;

import dev.sigmax.iterate.Iterators;
import dev.sigmax.kernel.Shipment;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.Blocks;
import dev.sigmax.kernel.tile.PlainProducts;
import dev.sigmax.kernel.tile.Tile;
import dev.sigmax.matrix.Matrix;
import dev.sigmax.matrix.Sweeps;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Text;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A square matrix over 2^scale, whose rows are known by their places. */
public final class Square {
  final Matrix matrix;
  final int size;
  private final Sweeps sweeps;

  /** Each part's first row, and then the size. */
  private final int[] firstRows;

  /** Something that is summed over all the entries. */
  interface Tally<T> extends Block.EntryVisitor, Serializable {
    T merge(T later);
  }

  /** Makes a part's empty tally, from the driver's value. */
  @FunctionalInterface
  interface Start<X, T> extends Function<X, T>, Serializable {}

  public Square(Matrix matrix) {
    this.matrix = matrix;
    this.sweeps =
        matrix
            .sweeps()
            .orElseThrow(
                () ->
                    Refusal.that(
                        matrix.description().name(),
                        "has no known entries, which eigenvalues need.",
                        "Give its rows."));
    matrix.description().requireSquare(matrix.rows());
    this.size = matrix.description().cols();
    List<Shipment> counts =
        sweeps.each(
            "place the rows",
            new Shipment(),
            (part, tiles, none) ->
                new Shipment(
                    new double[] {Iterators.fold(tiles, 0, (rows, tile) -> rows + tile.rows())}));
    this.firstRows =
        IntStream.concat(
                IntStream.of(0), counts.stream().mapToInt(count -> (int) count.vectors()[0][0]))
            .toArray();
    Arrays.parallelPrefix(firstRows, Integer::sum);
    if (firstRows[counts.size()] != size) {
      throw new IllegalStateException("The blocks lack some rows.");
    }
  }

  String name() {
    return matrix.description().name();
  }

  /** An entry as the user knows it. */
  String entry(int row, int col, double value) {
    return "entry (%s, %s) is %s"
        .formatted(
            Text.listed(List.of(matrix.description().nameOf(row))),
            Text.listed(List.of(matrix.description().nameOf(col))),
            Math.scalb(value, matrix.scale()));
  }

  /** At least ‖|A|‖₂. */
  double ceiling() {
    return matrix.stats().ceiling() == 0 ? 0 : Math.nextUp(Math.sqrt(matrix.stats().ceiling()));
  }

  /** AX, in one pass. Each part gives only its own rows. */
  double[][] times(double[]... vectors) {
    int[] first = firstRows;
    List<Shipment> parts =
        sweeps.each(
            "multiply",
            new Shipment(vectors),
            (part, tiles, x) ->
                new Shipment(PlainProducts.of(tiles, first[part + 1] - first[part], x.vectors())));
    if (parts.size() == 1) {
      return parts.get(0).vectors();
    }
    double[][] products = new double[vectors.length][size];
    for (int part = 0; part < parts.size(); part++) {
      for (int k = 0; k < vectors.length; k++) {
        System.arraycopy(
            parts.get(part).vectors()[k],
            0,
            products[k],
            first[part],
            first[part + 1] - first[part]);
      }
    }
    return products;
  }

  /** One pass, whose result is about that many vectors. */
  <X, T extends Tally<T>> T tally(String purpose, X given, Start<X, T> start, int vectors) {
    int[] first = firstRows;
    return sweeps.fold(
        purpose,
        given,
        (part, tiles, own) -> {
          T tally = start.apply(own);
          visit(tiles, first[part], tally);
          return tally;
        },
        (earlier, later) -> earlier.merge(later),
        vectors * Vectors.bytes(size));
  }

  static void visit(Iterator<Tile> tiles, int firstRow, Block.EntryVisitor visitor) {
    for (int next = firstRow; tiles.hasNext(); ) {
      Tile tile = tiles.next();
      int first = next;
      tile.forEachNonzero((row, col, value) -> visitor.visit(first + row, col, value));
      next += tile.rows();
    }
  }

  boolean fitsOnDriver() {
    return (double) Blocks.SPARSE_ENTRY_BYTES * matrix.stats().nonzeros() <= sweeps.room();
  }

  /** All its rows, on the driver. */
  List<Tile> collect() {
    return sweeps.fold(
        "collect the matrix",
        0,
        (part, tiles, none) -> new ArrayList<>(Iterators.toList(tiles)),
        (earlier, later) -> {
          earlier.addAll(later);
          return earlier;
        },
        matrix.stats().shape().bytes() / (firstRows.length - 1));
  }
}
