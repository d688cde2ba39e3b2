package dev.sigmax.kernel.tile;

import dev.sigmax.kernel.Kernels;
import java.io.Serializable;
import java.util.Arrays;
import java.util.OptionalDouble;

/** Doubles in as few bytes as keep them exactly: none if all are equal, else one, four or eight. */
public final class NarrowNumbers implements Serializable {
  private static final long serialVersionUID = 1;

  private static final double[] NONE = {};

  /** A Double, or an array of bytes, floats or doubles. */
  private final Serializable numbers;

  /** It may keep the array. */
  NarrowNumbers(double[] values) {
    this(narrow(values));
  }

  /** Of the array's first numbers, of which there is at least one. It never keeps the array. */
  public NarrowNumbers(double[] values, int count) {
    this(narrow(Arrays.copyOf(values, equalAtStart(values, count) == count ? 1 : count)));
  }

  private static int equalAtStart(double[] values, int count) {
    int equal = 0;
    while (equal < count && values[equal] == values[0]) {
      equal++;
    }
    return equal;
  }

  private NarrowNumbers(Serializable numbers) {
    this.numbers = numbers;
  }

  static NarrowNumbers asTheyAre(double[] values) {
    return new NarrowNumbers((Serializable) values);
  }

  private static Serializable narrow(double[] values) {
    int equal = equalAtStart(values, values.length);
    if (equal == values.length) {
      return equal == 0 ? 0.0 : values[0];
    }
    int small = 0;
    while (small < values.length && (byte) values[small] == values[small]) {
      small++;
    }
    return small == values.length ? bytes(values) : floatsIfExact(values);
  }

  private static byte[] bytes(double[] values) {
    byte[] bytes = new byte[values.length];
    for (int k = 0; k < values.length; k++) {
      bytes[k] = (byte) values[k];
    }
    return bytes;
  }

  private static Serializable floatsIfExact(double[] values) {
    // Most data in double precision shows it at once, before an array is made for nothing.
    for (int k = 0; k < Math.min(64, values.length); k++) {
      if ((float) values[k] != values[k]) {
        return values;
      }
    }
    float[] floats = new float[values.length];
    for (int k = 0; k < values.length; k++) {
      floats[k] = (float) values[k];
      if (floats[k] != values[k]) {
        return values;
      }
    }
    return floats;
  }

  /** Their one value, if all are equal. */
  public OptionalDouble common() {
    return numbers instanceof Double value ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  /** All of them, if they are kept as doubles; else none. */
  double[] wide() {
    return numbers instanceof double[] doubles ? doubles : NONE;
  }

  /** There are that many. The caller must not change them. */
  double[] all(int count) {
    if (numbers instanceof double[] doubles) {
      return doubles;
    }
    double[] all = new double[count];
    widen(0, count, all, 0);
    return all;
  }

  /** Copies some of them to a place in an array. */
  public void widen(int from, int count, double[] into, int at) {
    if (numbers instanceof float[] floats) {
      Kernels.best().widen(floats, from, count, into, at);
    } else if (numbers instanceof byte[] bytes) {
      for (int k = 0; k < count; k++) {
        into[at + k] = bytes[from + k];
      }
    } else if (numbers instanceof double[] doubles) {
      System.arraycopy(doubles, from, into, at, count);
    } else {
      Arrays.fill(into, at, at + count, (Double) numbers);
    }
  }
}
