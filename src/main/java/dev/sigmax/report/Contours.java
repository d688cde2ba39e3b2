package dev.sigmax.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Level lines of a function of two variables, by marching over the triangles of a grid. */
final class Contours {
  private static final int CELLS = 48;
  private static final int LEVELS = 9;
  private static final double[] BREAK = {Double.NaN, Double.NaN};

  private Contours() {}

  /** Segments, with a break after each. The levels are closer together near the lowest value. */
  static List<double[]> of(ToDoubleFunction<double[]> f, Chart.Axis x, Chart.Axis y) {
    double[][][] grid = new double[CELLS + 1][CELLS + 1][];
    for (int i = 0; i <= CELLS; i++) {
      for (int j = 0; j <= CELLS; j++) {
        double[] at = {
          x.min() + (x.max() - x.min()) * i / CELLS, y.min() + (y.max() - y.min()) * j / CELLS
        };
        grid[i][j] = new double[] {at[0], at[1], f.applyAsDouble(at)};
      }
    }
    double[] sorted =
        Arrays.stream(grid).flatMap(Arrays::stream).mapToDouble(node -> node[2]).sorted().toArray();
    List<double[]> segments = new ArrayList<>();
    for (int k = 1; k <= LEVELS; k++) {
      double level = sorted[sorted.length * k * k / (LEVELS * LEVELS + LEVELS)];
      for (int i = 0; i < CELLS; i++) {
        for (int j = 0; j < CELLS; j++) {
          cut(level, segments, grid[i][j], grid[i + 1][j], grid[i + 1][j + 1]);
          cut(level, segments, grid[i][j], grid[i][j + 1], grid[i + 1][j + 1]);
        }
      }
    }
    return segments;
  }

  /** A level crosses two sides of a triangle, or none. */
  private static void cut(double level, List<double[]> segments, double[]... corners) {
    int before = segments.size();
    for (int side = 0; side < 3; side++) {
      double[] a = corners[side];
      double[] b = corners[(side + 1) % 3];
      if ((a[2] < level) != (b[2] < level)) {
        double share = (level - a[2]) / (b[2] - a[2]);
        segments.add(new double[] {a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])});
      }
    }
    if (segments.size() > before) {
      segments.add(BREAK);
    }
  }
}
