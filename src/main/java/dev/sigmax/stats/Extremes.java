package dev.sigmax.stats;

import dev.sigmax.kernel.Vectors;
import dev.sigmax.options.Centering;
import dev.sigmax.serial.Fields;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Each column's least and greatest cell, or NaN where those were not kept. */
public final class Extremes implements Serializable {
  private static final long serialVersionUID = 1;

  private final double[] least;
  private final double[] greatest;

  Extremes(double[] least, double[] greatest) {
    this.least = least;
    this.greatest = greatest;
  }

  static Extremes unknown(int cols) {
    return new Extremes(Vectors.of(cols, col -> Double.NaN), Vectors.of(cols, col -> Double.NaN));
  }

  public boolean areKnown() {
    return DoubleStream.of(least).noneMatch(Double::isNaN);
  }

  public double least(int col) {
    return least[col];
  }

  public double greatest(int col) {
    return greatest[col];
  }

  /**
   * Whether a column's cells are not all equal, but differ only in their last four bits: those of a
   * double, or of a float where both extremes are floats. Small whole numbers are taken as exact.
   */
  public boolean isNearlyConstant(int col) {
    double low = least[col];
    double high = greatest[col];
    boolean floats = (float) low == low && (float) high == high;
    boolean whole = Math.rint(low) == low && Math.rint(high) == high;
    return low < high
        && high - low <= 16 * (floats && !whole ? Math.ulp((float) high) : Math.ulp(high));
  }

  /** The columns of that kind, if they are standardised. */
  public int[] nearlyConstant(Centering centering) {
    return IntStream.range(0, centering == Centering.STANDARDIZE ? least.length : 0)
        .filter(this::isNearlyConstant)
        .toArray();
  }

  void merge(Extremes other) {
    Arrays.setAll(least, col -> Math.min(least[col], other.least[col]));
    Arrays.setAll(greatest, col -> Math.max(greatest[col], other.greatest[col]));
  }

  /** A negative place stands for a column of zeros. */
  public Extremes select(int[] places) {
    return new Extremes(Vectors.select(least, places, 0), Vectors.select(greatest, places, 0));
  }

  void serialize(Fields fields) throws IOException {
    fields.fill("least", least);
    fields.fill("greatest", greatest);
  }
}
