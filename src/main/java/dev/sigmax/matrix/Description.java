package dev.sigmax.matrix;

import dev.sigmax.kernel.block.KeptColumns;
import dev.sigmax.message.Refusal;
import dev.sigmax.plan.Shape;
import java.util.List;
import java.util.Optional;

/**
 * What is known of a matrix before its first pass.
 *
 * @param name what messages call it
 * @param shape of the columns that are kept
 * @param kept unless all are
 * @param columnNames of all, from a header; empty without one
 * @param complex whether each entry is two columns of the shape, its real and its imaginary part
 * @param setupPasses the sweeps over the data that it took to learn this
 * @param cellSeconds a rough time to read one cell again, on one core
 */
public record Description(
    String name,
    Shape shape,
    List<String> columnNames,
    boolean complex,
    int setupPasses,
    double cellSeconds,
    Optional<KeptColumns> kept) {
  /** For an input that is slow to read again, or may not give the same rows again. */
  public static final double UNKNOWN = Double.POSITIVE_INFINITY;

  public Description(
      String name, Shape shape, List<String> columnNames, boolean complex, int setupPasses) {
    this(name, shape, columnNames, complex, setupPasses, UNKNOWN, Optional.empty());
  }

  public Description(String name, Shape shape, List<String> columnNames) {
    this(name, shape, columnNames, false, 0);
  }

  public Description with(Shape other) {
    return new Description(name, other, columnNames, complex, setupPasses, cellSeconds, kept);
  }

  public Description rereadIn(double seconds) {
    return new Description(name, shape, columnNames, complex, setupPasses, seconds, kept);
  }

  public Description after(int passes) {
    return new Description(
        name, shape, columnNames, complex, setupPasses + passes, cellSeconds, kept);
  }

  /** After one more pass, which found that shape. */
  public Description counted(Shape found, Optional<KeptColumns> some) {
    return new Description(name, found, columnNames, complex, setupPasses + 1, cellSeconds, some);
  }

  /**
   * Of Aᵀ for a wide A of that shape. Its rows are made by a shuffle, and can't be read again
   * cheaply.
   */
  public Description transposed(Shape own) {
    return new Description(name, own.tall(), columnNames, complex, setupPasses);
  }

  public KeptColumns columns() {
    return kept.orElseGet(() -> KeptColumns.all(shape.cols()));
  }

  /** A column's name, or else its number from 1. It is counted as the user does. */
  public String nameOf(int col) {
    return columnNames.isEmpty() ? Integer.toString(col + 1) : columnNames.get(col);
  }

  /** How often the real form has each singular value. */
  public int copies() {
    return complex ? 2 : 1;
  }

  /** The columns as the user counts them. */
  public int cols() {
    return columns().total / copies();
  }

  public void requireSquare(long rows) {
    if (rows != cols()) {
      throw Refusal.that(
          name,
          "is %s x %s, and only a square matrix has eigenvalues.".formatted(rows, cols()),
          "Read a list of edges with {format triplets}, leave out labels with {drop}, or ask for"
              + " singular values.");
    }
  }

  public static void requireSameWidth(String topName, int topCols, String name, int cols) {
    if (cols != topCols) {
      throw Refusal.that(
          name,
          "has " + cols + " columns, but " + topName + " has " + topCols + ".",
          "Inputs are stacked by rows; use {each} for a norm of each.");
    }
  }
}
