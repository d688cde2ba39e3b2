package dev.sigmax.kernel;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Arithmetic on whole vectors. The order of every sum is fixed, so results repeat to the bit. */
public final class Vectors {
  private static final int LEAF = 256;

  /** The most roundings that one term of {@link #dot} goes through, at any length. */
  public static final int DOT_CHAIN = LEAF / 4 + 32;

  private Vectors() {}

  public static double[] ones(int length) {
    double[] ones = new double[length];
    Arrays.fill(ones, 1);
    return ones;
  }

  public static double dot(double[] x, double[] y) {
    return pairwiseDot(x, y, 0, x.length);
  }

  static double pairwiseDot(double[] x, double[] y, int from, int to) {
    if (to - from > LEAF) {
      int middle = (from + to) >>> 1;
      return pairwiseDot(x, y, from, middle) + pairwiseDot(x, y, middle, to);
    }
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = from;
    for (; i + 3 < to; i += 4) {
      s0 += x[i] * y[i];
      s1 += x[i + 1] * y[i + 1];
      s2 += x[i + 2] * y[i + 2];
      s3 += x[i + 3] * y[i + 3];
    }
    for (; i < to; i++) {
      s0 += x[i] * y[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** ‖x‖₂, even where the squares of its entries overflow or underflow. */
  public static double norm(double[] x) {
    double squares = dot(x, x);
    if (isOrdinary(squares)) {
      return Math.sqrt(squares);
    }
    int exponent = Math.getExponent(maxAbs(x));
    double[] scaled = scalb(x, -exponent);
    return Math.scalb(Math.sqrt(dot(scaled, scaled)), exponent);
  }

  /** Whether a sum of squares is finite, and too large for underflow to have cost it a digit. */
  public static boolean isOrdinary(double squares) {
    return squares >= 0x1p-900 && squares < Double.POSITIVE_INFINITY;
  }

  /** x/‖x‖₂ for a finite, nonzero x of any magnitude. */
  public static double[] unit(double[] x) {
    double[] scaled = scalb(x, -Math.getExponent(maxAbs(x)));
    scale(1 / norm(scaled), scaled);
    return scaled;
  }

  /** Adds a·x to y. */
  public static void addScaled(double a, double[] x, double[] y) {
    addScaled(a, x, y, x.length);
  }

  /** Adds a·x to y in the first {@code length} places. */
  public static void addScaled(double a, double[] x, double[] y, int length) {
    for (int i = 0; i < length; i++) {
      y[i] += a * x[i];
    }
  }

  /** Multiplies x by a, in place. */
  public static void scale(double a, double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] *= a;
    }
  }

  /** A new vector a·x. */
  public static double[] times(double a, double[] x) {
    double[] result = x.clone();
    scale(a, result);
    return result;
  }

  /** A new vector a·x + b·y. */
  public static double[] combine(double a, double[] x, double b, double[] y) {
    double[] result = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      result[i] = a * x[i] + b * y[i];
    }
    return result;
  }

  /** A new vector 2^exponent·x, exact unless it underflows. */
  public static double[] scalb(double[] x, int exponent) {
    double[] result = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      result[i] = Math.scalb(x[i], exponent);
    }
    return result;
  }

  /** The largest magnitude, or NaN if there is one. */
  public static double maxAbs(double[] x) {
    // Without their signs, doubles are ordered as their bits are, with NaN above infinity.
    long largest = 0;
    for (double value : x) {
      largest = Math.max(largest, Double.doubleToRawLongBits(value) & Long.MAX_VALUE);
    }
    return Double.longBitsToDouble(largest);
  }

  public static double bytes(int length) {
    return (double) Double.BYTES * length;
  }

  /** Changes with almost any change to the numbers. Checkpoints store it. */
  public static long hash(long seed, double[]... vectors) {
    long key = seed;
    for (double[] vector : vectors) {
      for (double value : vector) {
        key = (key ^ Double.doubleToLongBits(value)) * 0x9E3779B97F4A7C15L;
        key ^= key >>> 29;
      }
    }
    return key;
  }

  /** Adds each of the others to its sum, and returns the sums. */
  public static double[][] addEach(double[][] sums, double[][] others) {
    for (int k = 0; k < sums.length; k++) {
      addScaled(1, others[k], sums[k]);
    }
    return sums;
  }

  /** The unit vector along one axis. */
  public static double[] axis(int length, int which) {
    double[] axis = new double[length];
    axis[which] = 1;
    return axis;
  }

  /** ‖x‖₁ of a short x. */
  public static double sumAbs(double[] x) {
    double sum = 0;
    for (double value : x) {
      sum += Math.abs(value);
    }
    return sum;
  }

  /** A new vector of those entries of x. A negative place stands for the blank. */
  public static double[] select(double[] x, int[] places, double blank) {
    return Arrays.stream(places).mapToDouble(place -> place < 0 ? blank : x[place]).toArray();
  }

  /** A new vector with the function's value at each place. */
  public static double[] of(int length, IntToDoubleFunction entry) {
    double[] x = new double[length];
    Arrays.setAll(x, entry);
    return x;
  }
}
