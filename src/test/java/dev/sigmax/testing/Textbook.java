package dev.sigmax.testing;

import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Filling, normalising and scoring by their definitions, entry by entry. */
public final class Textbook {
  private Textbook() {}

  public static double[][] filled(double[][] a) {
    return Matrices.transpose(
        Stream.of(Matrices.transpose(a))
            .map(
                column -> {
                  double mean =
                      DoubleStream.of(column).filter(x -> !Double.isNaN(x)).average().orElseThrow();
                  return DoubleStream.of(column).map(x -> Double.isNaN(x) ? mean : x).toArray();
                })
            .toArray(double[][]::new));
  }

  public static double[][] normalised(double[][] a, String how) {
    double[][] columns = Matrices.transpose(a);
    double[][] scaled = new double[a.length][columns.length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < columns.length; j++) {
        double divisor =
            switch (how) {
              case "rows" -> Matrices.length(a[i]);
              case "columns" -> Matrices.length(columns[j]);
              case "degree" ->
                  Math.sqrt(DoubleStream.of(a[i]).sum())
                      * Math.sqrt(DoubleStream.of(columns[j]).sum());
              default -> 1;
            };
        scaled[i][j] = a[i][j] == 0 ? 0 : a[i][j] / divisor;
      }
    }
    return scaled;
  }

  /** The length of what the orthonormal vectors leave of a row. */
  public static double residual(double[] row, double[][] vectors) {
    return Matrices.length(LapackSvd.without(row, vectors));
  }
}
