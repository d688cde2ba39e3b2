package dev.sigmax.checkpoint;

import dev.sigmax.kernel.Basis;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.krylov.SymmetricEigen;
import dev.sigmax.matrix.Matrix;
import dev.sigmax.message.Sizes;
import dev.sigmax.serial.Fields;
import dev.sigmax.stats.Shift;
import java.io.DataInput;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * The vectors that a checkpoint of version 1 has of a solver, as a start for another. They need not
 * be right, since no bound rests on a start.
 */
final class SavedSpan {
  /** Directions beyond those wanted, which are kept for Rayleigh and Ritz to choose from. */
  private static final int SPARE = 32;

  private static final int MOST_HELD = 512;

  /** Below this share of the largest square, a direction of the span is mostly rounding. */
  private static final double LEAST_SQUARE = 1e-8;

  private final Matrix matrix;
  private final int dimension;
  private final int directions;
  private final int room;
  private List<double[]> vectors = new ArrayList<>();
  private double longest;
  int read;

  /** Reads all its records, for that many Ritz vectors. */
  SavedSpan(Folder folder, Matrix matrix, int count) {
    this.matrix = matrix;
    this.dimension = matrix.operator().dimension();
    this.room =
        (int)
            Math.max(
                4, Math.min(MOST_HELD + 2.0 * count, Sizes.heap() / 8 / Vectors.bytes(dimension)));
    this.directions = Math.min(count + SPARE, room / 2);
    folder.names().stream()
        .filter(name -> name.startsWith("products-"))
        .sorted()
        .forEach(name -> folder.load(name, 1, this::readProducts));
    folder.load("waypoint", 1, this::readState);
  }

  /** Passes, each a hash and its products. Those were taken before the columns were weighted. */
  private boolean readProducts(DataInput in) throws IOException {
    Optional<Shift> weights = matrix.shifts().stream().skip(1).findFirst();
    for (int passes = in.readInt(); passes > 0; passes--) {
      in.readLong();
      for (int left = in.readInt(); left > 0; left--) {
        double[] product = new double[dimension];
        Fields.from(in, false).fill("product", product);
        weights.ifPresent(some -> Arrays.setAll(product, col -> product[col] * some.factor(col)));
        longest = Math.max(longest, Vectors.norm(product));
        add(product);
      }
    }
    return true;
  }

  /**
   * After a header of 16 bytes, it is all doubles, and each array follows its length. Its iterates
   * and Ritz vectors are those of unit length. They outweigh the products, and the earlier ones the
   * later.
   */
  private boolean readState(DataInput in) throws IOException {
    in.readFully(new byte[16]);
    DoubleStream.Builder all = DoubleStream.builder();
    try {
      while (true) {
        all.add(in.readDouble());
      }
    } catch (EOFException end) {
      double[] numbers = all.build().toArray();
      for (int at = 0, found = 0; at + dimension < numbers.length; at++) {
        double[] x =
            numbers[at] == dimension
                ? Arrays.copyOfRange(numbers, at + 1, at + 1 + dimension)
                : new double[0];
        if (x.length > 0 && Math.abs(Vectors.norm(x) - 1) < 1e-9) {
          add(Vectors.times((longest > 0 ? longest : 1) * (2 + 1.0 / ++found), x));
        }
      }
      return true;
    }
  }

  private void add(double[] vector) {
    vectors = vectors.size() < room ? vectors : mainDirections();
    vectors.add(vector);
    read++;
  }

  /** The top left singular vectors of those that are held, each times its value. */
  private List<double[]> mainDirections() {
    double[][] all = vectors.toArray(double[][]::new);
    double[][] dots = Basis.dots(all, all);
    SymmetricEigen eigen = SymmetricEigen.of(all.length, (row, col) -> dots[row][col]);
    int count =
        (int)
            DoubleStream.of(eigen.values())
                .limit(directions)
                .filter(square -> square > LEAST_SQUARE * eigen.values()[0])
                .count();
    return new ArrayList<>(List.of(Basis.combinations(all, Arrays.copyOf(eigen.vectors(), count))));
  }

  /** The best first. It multiplies so many in each pass. */
  List<double[]> ritzVectors(int count, int width) {
    double[][] basis =
        vectors.stream().allMatch(x -> Vectors.maxAbs(x) == 0)
            ? new double[0][]
            : mainDirections().stream().map(Vectors::unit).toArray(double[][]::new);
    if (basis.length == 0) {
      return List.of();
    }
    List<double[]> projected = new ArrayList<>();
    for (int first = 0; first < basis.length; first += width) {
      projected.addAll(
          List.of(
              Basis.dots(
                  basis,
                  matrix
                      .operator()
                      .times(
                          Arrays.copyOfRange(
                              basis, first, Math.min(basis.length, first + width))))));
    }
    SymmetricEigen ritz = SymmetricEigen.of(basis.length, (row, col) -> projected.get(col)[row]);
    return List.of(
        Basis.combinations(basis, Arrays.copyOf(ritz.vectors(), Math.min(count, basis.length))));
  }
}
