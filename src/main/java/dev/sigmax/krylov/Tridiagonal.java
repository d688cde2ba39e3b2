package dev.sigmax.krylov;

import dev.sigmax.kernel.Kernel;
import dev.sigmax.kernel.Kernels;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.operator.Rounding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A symmetric matrix as QTQᵀ, by Householder's reflections, and T's eigenvalues by the implicit QL
 * iteration. Its rotations are kept, so that only the wanted vectors are paid for. The cores share
 * pieces whose borders follow from the size alone, so that the bits do too.
 */
final class Tridiagonal {
  private static final int ROWS_FOR_A_SLICE = 384;
  private static final int MOST_SLICES = 8;

  /** The vectors that go through the rotations side by side. */
  private static final int MOST_SIDE_BY_SIDE = 192;

  private static final int MOST_SWEEPS_FOR_A_VALUE = 100;

  /** Row k ends as the vector u of the reflection I − uuᵀ on the places before k. */
  private final double[][] rows;

  /** T's diagonal, which ends as its eigenvalues; and the entries after those. */
  final double[] values;

  private final double[] beside;

  /** For the places from the first on, a cosine and a sine each. */
  private record Sweep(int first, double[] turns) {}

  private final List<Sweep> sweeps = new ArrayList<>();

  /** It takes over the rows of the lower triangle, whose largest entry is about 1. */
  Tridiagonal(double[][] rows) {
    this.rows = rows;
    this.values = new double[rows.length];
    this.beside = new double[rows.length];
    reduce();
    double negligible = Rounding.UNIT * Math.max(Vectors.maxAbs(values), Vectors.maxAbs(beside));
    for (int first = 0; first < rows.length; first++) {
      for (int count = 0; sweep(first, negligible); count++) {
        if (count > MOST_SWEEPS_FOR_A_VALUE) {
          throw new IllegalStateException("The QL iteration did not converge.");
        }
      }
    }
  }

  /**
   * From the last row up. A reflection takes uqᵀ + quᵀ from the rest, which is done in the next
   * one's sweep.
   */
  private void reduce() {
    double[] u = new double[rows.length];
    double[] q = new double[rows.length];
    for (int k = rows.length - 1; k >= 0; k--) {
      update(rows[k], u, q);
      values[k] = rows[k][k];
      double[] next = reflection(k);
      double[] p = updateAndMultiply(k, u, q, next);
      Vectors.addScaled(-Vectors.dot(next, p) / 2, next, p);
      rows[k] = next;
      u = next;
      q = p;
    }
  }

  private double[] reflection(int k) {
    double[] u = Arrays.copyOf(rows[k], k);
    double length = Math.sqrt(Vectors.dot(u, u));
    if (length < 0x1p-400) {
      return new double[k];
    }
    beside[k - 1] = -Math.copySign(length, u[k - 1]);
    u[k - 1] -= beside[k - 1];
    Vectors.scale(1 / Math.sqrt(length * Math.abs(u[k - 1])), u);
    return u;
  }

  private static void update(double[] row, double[] u, double[] q) {
    double ui = u[row.length - 1];
    double qi = q[row.length - 1];
    for (int j = 0; j < row.length; j++) {
      row[j] -= ui * q[j] + qi * u[j];
    }
  }

  /** Of that many first rows, with x. */
  private double[] updateAndMultiply(int size, double[] u, double[] q, double[] x) {
    int slices = Math.min(MOST_SLICES, Integer.highestOneBit(Math.max(1, size / ROWS_FOR_A_SLICE)));
    IntUnaryOperator edge = slice -> (int) (size * Math.sqrt((double) slice / slices));
    List<double[]> parts =
        IntStream.range(0, slices)
            .parallel()
            .mapToObj(
                slice -> {
                  double[] part = new double[size];
                  double[] scratch = Kernel.scratch();
                  for (int i = edge.applyAsInt(slice), end = edge.applyAsInt(slice + 1);
                      i < end;
                      i++) {
                    update(rows[i], u, q);
                    part[i] += Kernels.best().dot(rows[i], 0, x, 0, i + 1, scratch);
                    Vectors.addScaled(x[i], rows[i], part, i);
                  }
                  return part;
                })
            .toList();
    parts.stream().skip(1).forEach(part -> Vectors.addScaled(1, part, parts.get(0)));
    return parts.get(0);
  }

  /**
   * One step with Wilkinson's shift on the unreduced part from the first place on. It returns false
   * if that has a single value.
   */
  private boolean sweep(int first, double negligible) {
    int last = first;
    while (last + 1 < values.length && Math.abs(beside[last]) > negligible) {
      last++;
    }
    if (last == first) {
      return false;
    }
    double ratio = (values[first + 1] - values[first]) / (2 * beside[first]);
    double pivot =
        values[last]
            - values[first]
            + beside[first] / (ratio + Math.copySign(Math.sqrt(ratio * ratio + 1), ratio));
    double[] turns = new double[2 * (last - first)];
    double cos = 1;
    double sin = 1;
    double moved = 0;
    for (int i = last - 1; i >= first; i--) {
      double bulge = sin * beside[i];
      double kept = cos * beside[i];
      double square = bulge * bulge + pivot * pivot;
      double length = Vectors.isOrdinary(square) ? Math.sqrt(square) : Math.hypot(bulge, pivot);
      beside[i + 1] = length;
      cos = length == 0 ? 1 : pivot / length;
      sin = length == 0 ? 0 : bulge / length;
      double below = values[i + 1] - moved;
      double turned = (values[i] - below) * sin + 2 * cos * kept;
      moved = sin * turned;
      values[i + 1] = below + moved;
      pivot = cos * turned - kept;
      turns[2 * (i - first)] = cos;
      turns[2 * (i - first) + 1] = sin;
    }
    values[first] -= moved;
    beside[first] = pivot;
    beside[last] = 0;
    sweeps.add(new Sweep(first, turns));
    return true;
  }

  /** Of the values at those places. */
  double[][] vectors(int[] places) {
    int groups = (places.length + MOST_SIDE_BY_SIDE - 1) / MOST_SIDE_BY_SIDE;
    int shared = places.length < MOST_SIDE_BY_SIDE / 2 ? groups : (groups + 1) / 2 * 2;
    return IntStream.range(0, shared)
        .parallel()
        .mapToObj(
            k ->
                sideBySide(
                    Arrays.copyOfRange(
                        places, k * places.length / shared, (k + 1) * places.length / shared)))
        .flatMap(Stream::of)
        .toArray(double[][]::new);
  }

  /** The axes go back through the rotations, and then through the reflections. */
  private double[][] sideBySide(int[] places) {
    double[][] y = new double[rows.length][places.length];
    for (int j = 0; j < places.length; j++) {
      y[places[j]][j] = 1;
    }
    // Until a sweep reaches the last of the axes, it has only zeros to turn.
    int highest = IntStream.of(places).max().orElseThrow();
    for (int at = sweeps.size() - 1; at >= 0; at--) {
      Sweep sweep = sweeps.get(at);
      for (int k = 0; sweep.first <= highest && k < sweep.turns.length; k += 2) {
        rotate(
            y[sweep.first + k / 2], y[sweep.first + k / 2 + 1], sweep.turns[k], sweep.turns[k + 1]);
      }
    }
    double[] parts = new double[places.length];
    for (double[] u : rows) {
      Arrays.fill(parts, 0);
      for (int i = 0; i < u.length; i++) {
        Vectors.addScaled(u[i], y[i], parts);
      }
      for (int i = 0; i < u.length; i++) {
        Vectors.addScaled(-u[i], parts, y[i]);
      }
    }
    double[][] vectors = new double[places.length][rows.length];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < places.length; j++) {
        vectors[j][i] = y[i][j];
      }
    }
    return vectors;
  }

  private static void rotate(double[] upper, double[] lower, double cos, double sin) {
    for (int j = 0; j < upper.length; j++) {
      double a = upper[j];
      double b = lower[j];
      upper[j] = cos * a + sin * b;
      lower[j] = cos * b - sin * a;
    }
  }
}
