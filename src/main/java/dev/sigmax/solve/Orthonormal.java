package dev.sigmax.solve;

import dev.sigmax.bounds.RandomVectors;
import dev.sigmax.bounds.Transfer;
import dev.sigmax.kernel.Basis;
import dev.sigmax.kernel.Vectors;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** A list of orthonormal vectors that grows by Gram and Schmidt's method. */
final class Orthonormal {
  private static final int FIRST_RANDOM_USE = 1000;

  /** After more cancellation than this, a vector is made orthogonal to all the others again. */
  private static final double CANCELLATION = 1.0 / 8;

  final List<double[]> vectors = new ArrayList<>();
  private final int dimension;
  private final boolean complex;
  private final long seed;
  private int drawn;

  /** If they are complex, each vector brings i times itself with it. */
  Orthonormal(int dimension, boolean complex, long seed) {
    this.dimension = dimension;
    this.complex = complex;
    this.seed = seed;
  }

  int size() {
    return vectors.size();
  }

  double[][] range(int from, int to) {
    return vectors.subList(from, to).toArray(double[][]::new);
  }

  /**
   * Takes from w its parts along the vectors from the first on, and makes what is left a new one
   * unless that is only rounding. It takes over w's array.
   *
   * @return w's parts along all the vectors, the new one included
   */
  double[] extend(double[] w, int first, boolean mayGrow) {
    double[] parts = new double[size() + 1];
    int from = first;
    double rest = Vectors.norm(w);
    for (int round = 0; round < 4; round++) {
      double before = rest;
      double[] some = Basis.projectOut(range(from, size()), new double[][] {w})[0];
      for (int k = 0; k < some.length; k++) {
        parts[from + k] += some[k];
      }
      rest = Vectors.norm(w);
      if (!mayGrow || size() == dimension || rest < 0x1p-900) {
        break;
      }
      if (rest > CANCELLATION * before) {
        parts[size()] = rest;
        Vectors.scale(1 / rest, w);
        vectors.addAll(complex ? List.of(w, SymmetricEigen.timesI(w)) : List.of(w));
        return parts;
      }
      from = 0;
    }
    return Arrays.copyOf(parts, size());
  }

  /** Adds random vectors until there are that many, or they span everything. */
  void fillUpTo(int count) {
    while (size() < Math.min(count, dimension)) {
      extend(new RandomVectors(seed, FIRST_RANDOM_USE + drawn++, dimension).rough(), 0, true);
    }
  }

  void transfer(Transfer stored) throws IOException {
    drawn = stored.of(drawn);
    transfer(stored, vectors);
  }

  /** A list that is read must be empty. */
  static void transfer(Transfer stored, List<double[]> list) throws IOException {
    list.addAll(Collections.nCopies(stored.of(list.size()) - list.size(), new double[0]));
    for (int k = 0; k < list.size(); k++) {
      list.set(k, stored.of(list.get(k)));
    }
  }
}
