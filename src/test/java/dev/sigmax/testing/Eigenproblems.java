package dev.sigmax.testing;

import dev.ludovic.netlib.lapack.LAPACK;
import dev.sigmax.FileOptions;
import dev.sigmax.Route;
import dev.sigmax.SpectralNorm;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.netlib.util.intW;

/**
 * Independent answers about the eigenvalues of square matrices, and the ways in which such a matrix
 * can arrive.
 */
public final class Eigenproblems {
  private static final MathContext DIGITS = new MathContext(1500);

  private Eigenproblems() {}

  /** Of a symmetric matrix by LAPACK, the smallest first. */
  public static double[] values(double[][] a) {
    int n = a.length;
    double[] values = new double[n];
    LAPACK
        .getInstance()
        .dsyev("N", "U", n, Matrices.flatten(a), n, values, new double[8 * n], 8 * n, new intW(0));
    return values;
  }

  /** By LAPACK. */
  public static double radius(double[][] a) {
    int n = a.length;
    double[][] parts = new double[2][n];
    LAPACK
        .getInstance()
        .dgeev(
            "N",
            "N",
            n,
            Matrices.flatten(a),
            n,
            parts[0],
            parts[1],
            new double[1],
            1,
            new double[1],
            1,
            new double[8 * n],
            8 * n,
            new intW(0));
    return IntStream.range(0, n)
        .mapToDouble(j -> Math.hypot(parts[0][j], parts[1][j]))
        .max()
        .orElseThrow();
  }

  /**
   * The pivots of tI − A that are negative, where t is the bound moved by far less than any double.
   * For a symmetric A they count the eigenvalues above t. For an A ≥ 0 there are none just if its
   * radius is below t.
   */
  public static long negativePivots(double[][] a, double bound, int nudge) {
    BigDecimal t = new BigDecimal(bound).add(BigDecimal.valueOf(nudge).movePointLeft(400));
    BigDecimal[][] s = new BigDecimal[a.length][];
    Arrays.setAll(
        s,
        i ->
            IntStream.range(0, a.length)
                .mapToObj(j -> (i == j ? t : BigDecimal.ZERO).subtract(new BigDecimal(a[i][j])))
                .toArray(BigDecimal[]::new));
    for (int k = 0; k < s.length; k++) {
      for (int i = k + 1; i < s.length; i++) {
        BigDecimal factor = s[i][k].divide(s[k][k], DIGITS);
        for (int j = k + 1; j < s.length; j++) {
          s[i][j] = s[i][j].subtract(factor.multiply(s[k][j]), DIGITS);
        }
      }
    }
    return IntStream.range(0, s.length).filter(k -> s[k][k].signum() < 0).count();
  }

  /** On any route, in any of several forms and partitions. */
  public static SpectralNorm onSpark(double[][] a, Route route, Random random) {
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < a.length * a.length; i++) {
      int row = i / a.length;
      int col = i % a.length;
      if (a[row][col] != 0 || row == col) {
        lines.add((7 * row + 3) + "," + (7 * col + 3) + "," + a[row][col] + "\n");
      }
    }
    Collections.shuffle(lines, random);
    SpectralNorm matrix =
        switch (random.nextInt(6)) {
          case 4, 5 ->
              SpectralNorm.ofFiles(
                  LocalSpark.get(), Archives.compressedSparse(a, true, random.nextBoolean()));
          case 0 ->
              SpectralNorm.ofFiles(LocalSpark.get(), MatrixFiles.npy(a, random.nextBoolean()));
          case 1 -> SpectralNorm.ofFiles(LocalSpark.get(), MatrixFiles.coordinates(a, random));
          case 2 ->
              SpectralNorm.of(
                  LocalSpark.get().parallelize(Stream.of(a).map(Frames::vector).toList(), 9));
          default ->
              SpectralNorm.ofFiles(
                  LocalSpark.get(),
                  new FileOptions().format("triplets"),
                  MatrixFiles.text("edges.csv", String.join("", lines)));
        };
    return matrix.route(route).partitions(1 + random.nextInt(7));
  }
}
