package dev.sigmax.io.frame;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The value of one field in one row. It is filled again for each, so that a row makes no garbage.
 */
public final class FieldValue implements Serializable {
  private static final long serialVersionUID = 1;

  /** A list that grows. A missing number is NaN. */
  public static final class Numbers implements Serializable {
    private static final long serialVersionUID = 1;

    public double[] array = new double[16];
    public int count;

    public void add(double value) {
      if (count == array.length) {
        array = Arrays.copyOf(array, 2 * count);
      }
      array[count++] = value;
    }

    /** Adds places that hold anything, and returns the first. */
    public int extend(int more) {
      int first = count;
      count = Math.addExact(count, more);
      if (array.length < count) {
        array = Arrays.copyOf(array, Math.max(count, 2 * first));
      }
      return first;
    }

    private void swap(Numbers other) {
      double[] own = array;
      array = other.array;
      count = other.count;
      other.array = own;
    }

    public void set(double[] values) {
      count = values.length;
      if (array.length < count) {
        array = new double[count];
      }
      System.arraycopy(values, 0, array, 0, count);
    }
  }

  public final Numbers values = new Numbers();

  /** Only for a sparse vector. */
  public final Numbers indices = new Numbers();

  public boolean absent;
  public boolean sparse;
  public int size;

  /** The vectors that it holds in a form that is not read. */
  public @Nullable String unread;

  public void clear() {
    unread = null;
    values.count = 0;
    indices.count = 0;
    absent = true;
    sparse = false;
    size = 0;
  }

  /** Takes the numbers that have been added, with the size of a sparse vector or −1. */
  public void finish(int sparseSize) {
    absent = false;
    sparse = sparseSize >= 0;
    size = sparse ? sparseSize : values.count;
  }

  /** Takes the other's value, and leaves it with any. */
  public void takeFrom(FieldValue other) {
    values.swap(other.values);
    indices.swap(other.indices);
    absent = other.absent;
    sparse = other.sparse;
    size = other.size;
  }
}
