package dev.sigmax.matrix;

import dev.sigmax.message.Refusal;
import dev.sigmax.plan.Shape;
import java.util.List;

/**
 * What is known of a matrix before its first pass.
 *
 * @param name what messages call it
 * @param columnNames from a header; empty without one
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
    double cellSeconds) {
  /** For an input that is slow to read again, or may not give the same rows again. */
  public static final double UNKNOWN = Double.POSITIVE_INFINITY;

  public Description(
      String name, Shape shape, List<String> columnNames, boolean complex, int setupPasses) {
    this(name, shape, columnNames, complex, setupPasses, UNKNOWN);
  }

  public Description(String name, Shape shape, List<String> columnNames) {
    this(name, shape, columnNames, false, 0);
  }

  public Description with(Shape other) {
    return new Description(name, other, columnNames, complex, setupPasses, cellSeconds);
  }

  public Description rereadIn(double seconds) {
    return new Description(name, shape, columnNames, complex, setupPasses, seconds);
  }

  /** How often the real form has each singular value. */
  public int copies() {
    return complex ? 2 : 1;
  }

  /** The columns as the user counts them. */
  public int cols() {
    return complex ? shape.cols() / 2 : shape.cols();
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
