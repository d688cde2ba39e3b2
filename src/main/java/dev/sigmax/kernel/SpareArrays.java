package dev.sigmax.kernel;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Long arrays that one pass leaves to the next. New ones would outlive a collection of the young
 * objects, and so fill the heap. A full collection takes all that are not in use.
 */
final class SpareArrays {
  private static final int LEAST_LENGTH = 1 << 16;
  private static final List<WeakReference<double[]>> SPARE = new ArrayList<>();

  private SpareArrays() {}

  static double[] zeros(int length) {
    double[] spare = length < LEAST_LENGTH ? null : take(length);
    if (spare == null) {
      return new double[length];
    }
    Arrays.fill(spare, 0);
    return spare;
  }

  private static synchronized double @Nullable [] take(int length) {
    SPARE.removeIf(reference -> reference.refersTo(null));
    for (int k = 0; k < SPARE.size(); k++) {
      double[] array = SPARE.get(k).get();
      if (array != null && array.length == length) {
        SPARE.remove(k);
        return array;
      }
    }
    return null;
  }

  /** Nobody may use it afterwards. */
  static synchronized void leave(double[] array) {
    if (array.length >= LEAST_LENGTH) {
      SPARE.add(new WeakReference<>(array));
    }
  }
}
