package dev.sigmax.testing;

import dev.ludovic.netlib.lapack.LAPACK;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.Blocks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.netlib.util.intW;

/** Test matrices as plain arrays, and independent answers about them. */
public final class Matrices {
  /** What LAPACK's own value may be off by, relative. */
  public static final double LAPACK_ERROR = 4e-15;

  /** How the singular values lie. */
  public enum Spectrum {
    GAUSSIAN,
    SPARSE,
    POSITIVE,
    REPEATED_TOP,
    CLOSE_PAIR,
    CLUSTER,
    GRADED,
    RANK_ONE,
    FLAT
  }

  private Matrices() {}

  public static double[][] random(int rows, int cols, double density, Random random) {
    double[][] a = new double[rows][cols];
    for (double[] row : a) {
      Arrays.setAll(row, j -> random.nextDouble() < density ? random.nextGaussian() : 0);
    }
    return a;
  }

  public static double[][] random(int rows, int cols, Spectrum spectrum, Random random) {
    double gap = Math.pow(10, -2 - random.nextInt(11));
    double[] values = new double[Math.min(rows, cols)];
    switch (spectrum) {
      case GAUSSIAN, SPARSE -> {
        return random(rows, cols, spectrum == Spectrum.SPARSE ? 0.1 : 1, random);
      }
      case POSITIVE -> {
        double[][] a = new double[rows][];
        Arrays.setAll(a, i -> random.doubles(cols).toArray());
        return a;
      }
      case REPEATED_TOP -> Arrays.setAll(values, i -> i < 3 ? 1 : 0.9 * random.nextDouble());
      case CLOSE_PAIR ->
          Arrays.setAll(values, i -> i < 2 ? 1 - i * gap : 0.9 * random.nextDouble());
      case CLUSTER -> Arrays.setAll(values, i -> 1 - gap * random.nextDouble());
      case GRADED -> Arrays.setAll(values, i -> Math.pow(0.1, i));
      case RANK_ONE -> values[0] = 1;
      case FLAT -> Arrays.fill(values, 1);
    }
    return withSingularValues(rows, cols, values, random);
  }

  /** A diagonal matrix, hidden behind random reflections on both sides. */
  public static double[][] withSingularValues(int rows, int cols, double[] values, Random random) {
    double[][] a = new double[rows][cols];
    for (int i = 0; i < values.length; i++) {
      a[i][i] = values[i];
    }
    for (int turn = 0; turn < 4; turn++) {
      double[] v = random(1, a[0].length, 1.0, random)[0];
      for (double[] row : a) {
        double factor = 2 * dot(row, v) / dot(v, v);
        Arrays.setAll(row, j -> row[j] - factor * v[j]);
      }
      a = transpose(a);
    }
    return a;
  }

  /** The second difference matrix, whose norm is 2 + 2 cos(π/(n + 1)). */
  public static double[][] secondDifference(int n) {
    double[][] a = new double[n][n];
    for (int i = 0; i < n; i++) {
      int row = i;
      Arrays.setAll(a[i], j -> j == row ? 2 : Math.abs(j - row) == 1 ? -1 : 0);
    }
    return a;
  }

  /**
   * The largest singular value by LAPACK. Breeze's svd also finds the vectors, by divide and
   * conquer, which can fail to converge on a cluster of values near 0.
   */
  public static double lapackNorm(double[][] a) {
    // Column-major Aᵀ has the layout of row-major A, and the same norm.
    int m = a[0].length;
    int n = a.length;
    double[] values = new double[Math.min(m, n)];
    double[] none = new double[1];
    double[] work = new double[8 * (m + n)];
    intW info = new intW(0);
    LAPACK
        .getInstance()
        .dgesvd("N", "N", m, n, flatten(a), m, values, none, 1, none, 1, work, work.length, info);
    if (info.val != 0) {
      throw new IllegalStateException("dgesvd ended with " + info.val);
    }
    return values[0];
  }

  public static double[][] times(double factor, double[][] a) {
    return Arrays.stream(a)
        .map(row -> Arrays.stream(row).map(v -> factor * v).toArray())
        .toArray(double[][]::new);
  }

  public static double[] times(double[][] a, double[] x) {
    return Arrays.stream(a).mapToDouble(row -> dot(row, x)).toArray();
  }

  public static double[][] transpose(double[][] a) {
    double[][] t = new double[a[0].length][a.length];
    for (int j = 0; j < t.length; j++) {
      int col = j;
      Arrays.setAll(t[j], i -> a[i][col]);
    }
    return t;
  }

  public static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  /** ‖x‖₂ at any magnitude. */
  public static double length(double[] x) {
    return Arrays.stream(x).reduce(0, Math::hypot);
  }

  public static double[] flatten(double[][] a) {
    return Arrays.stream(a).flatMapToDouble(Arrays::stream).toArray();
  }

  public static Block block(double[][] a) {
    return Blocks.ofRows(flatten(a), a.length, a[0].length);
  }

  public static double[][] rowsOf(List<Block> blocks) {
    List<double[]> rows = new ArrayList<>();
    for (Block block : blocks) {
      double[][] part = new double[block.rows()][block.cols()];
      block.forEachNonzero((row, col, value) -> part[row][col] = value);
      rows.addAll(Arrays.asList(part));
    }
    return rows.toArray(double[][]::new);
  }
}
