package dev.sigmax.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Arithmetic between two sets of long vectors, each of which comes from memory once. The cores
 * share slices whose borders follow from the length alone, so that the bits do too.
 */
public final class Basis {
  private static final int LEAF = 1024;
  private static final int MOST_SLICES = 8;

  /** The vectors whose stretches stay in the second-level cache together. */
  private static final int BATCH = 32;

  private static final double LEAST_SHARED_WORK = 1e6;

  private Basis() {}

  /** The most roundings that a term of {@link #dots} goes through. */
  public static int chain(int length) {
    return Math.min(length, LEAF) / 4 + 48;
  }

  /** For each w, its dot products with all v. */
  public static double[][] dots(double[][] v, double[][] w) {
    double[][] all = new double[w.length][0];
    for (int first = 0; first < w.length && v.length > 0; first += BATCH) {
      double[][] batch = Arrays.copyOfRange(w, first, Math.min(w.length, first + BATCH));
      int n = v[0].length;
      if (sliceCount(n) == 1) {
        System.arraycopy(dots(v, batch, 0, n), 0, all, first, batch.length);
        continue;
      }
      List<double[][]> parts =
          slices(v, batch).mapToObj(k -> dots(v, batch, edge(n, k), edge(n, k + 1))).toList();
      parts.stream().skip(1).forEach(part -> Vectors.addEach(parts.get(0), part));
      System.arraycopy(parts.get(0), 0, all, first, batch.length);
    }
    return all;
  }

  private static double[][] dots(double[][] v, double[][] w, int from, int to) {
    if (to - from > LEAF) {
      int middle = (from + to) >>> 1;
      return Vectors.addEach(dots(v, w, from, middle), dots(v, w, middle, to));
    }
    double[][] dots = new double[w.length][v.length];
    double[] scratch = Kernel.scratch();
    double[][] four = new double[4][];
    for (int first = 0; first < v.length; first += 4) {
      for (int k = 0; k < 4; k++) {
        four[k] = v[Math.min(first + k, v.length - 1)];
      }
      int count = Math.min(4, v.length - first);
      for (int j = 0; j < w.length; j += 2) {
        if (j + 1 < w.length) {
          Kernels.best().eightDots(four, w[j], w[j + 1], from, to, scratch);
          System.arraycopy(scratch, 4, dots[j + 1], first, count);
        } else {
          Kernels.best().fourDots(four, w[j], from, to, scratch);
        }
        System.arraycopy(scratch, 0, dots[j], first, count);
      }
    }
    return dots;
  }

  /** A new vector Σᵢ weights[j][i]·vᵢ for each j. */
  public static double[][] combinations(double[][] v, double[][] weights) {
    double[][] sums = new double[weights.length][v[0].length];
    addCombinations(1, v, weights, sums);
    return sums;
  }

  /**
   * Takes from each w its parts along the orthonormal v, and returns those as {@link #dots} does.
   */
  public static double[][] projectOut(double[][] v, double[][] w) {
    double[][] parts = dots(v, w);
    subtract(v, parts, w);
    return parts;
  }

  /** Takes Σᵢ weights[j][i]·vᵢ from each wⱼ. */
  public static void subtract(double[][] v, double[][] weights, double[][] w) {
    if (v.length > 0) {
      addCombinations(-1, v, weights, w);
    }
  }

  private static void addCombinations(int sign, double[][] v, double[][] weights, double[][] sums) {
    int n = v[0].length;
    slices(v, sums)
        .forEach(
            slice -> {
              int end = edge(n, slice + 1);
              for (int from = edge(n, slice); from < end; from += LEAF) {
                for (int first = 0; first < sums.length; first += BATCH) {
                  addBatch(sign, v, weights, sums, first, from, Math.min(end, from + LEAF));
                }
              }
            });
  }

  private static void addBatch(
      int sign, double[][] v, double[][] weights, double[][] sums, int first, int from, int to) {
    double[][] four = new double[4][];
    double[][] factors = new double[2][4];
    int end = Math.min(sums.length, first + BATCH);
    for (int i = 0; i < v.length; i += 4) {
      for (int k = 0; k < 4; k++) {
        four[k] = v[Math.min(i + k, v.length - 1)];
      }
      for (int j = first; j < end; j += 2) {
        for (int k = 0; k < 4; k++) {
          factors[0][k] = i + k < v.length ? sign * weights[j][i + k] : 0;
          factors[1][k] = i + k < v.length ? sign * weights[Math.min(j + 1, end - 1)][i + k] : 0;
        }
        if (j + 1 < end) {
          Kernels.best().addFourTwice(factors, four, sums[j], sums[j + 1], from, to);
        } else {
          Kernels.best().addFour(factors[0], four, sums[j], from, to);
        }
      }
    }
  }

  private static int sliceCount(int length) {
    return Math.max(1, Math.min(MOST_SLICES, 2 * length / LEAF));
  }

  private static int edge(int length, int slice) {
    return (int) ((long) length * slice / sliceCount(length));
  }

  private static IntStream slices(double[][] v, double[][] w) {
    IntStream slices = IntStream.range(0, sliceCount(v[0].length));
    return (double) v[0].length * v.length * w.length < LEAST_SHARED_WORK
        ? slices
        : slices.parallel();
  }
}
