package dev.sigmax.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import breeze.linalg.DenseMatrix;
import breeze.linalg.DenseVector;
import breeze.linalg.svd;
import dev.sigmax.SvdResult;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A matrix's singular values and right vectors by LAPACK, through Breeze, and a result held against
 * them.
 */
public final class LapackSvd {
  private static final double ERROR = 2e-14;

  private final double[][] a;
  public final double[] values;
  private final double[][] vectors;

  public LapackSvd(double[][] a) {
    // Column-major Aᵀ has the layout of row-major A. Its left vectors are A's right ones.
    int n = a[0].length;
    svd.SVD<DenseMatrix<Object>, DenseVector<Object>> found =
        svd.Svd_DM_Impl$.MODULE$.apply(
            new breeze.linalg.DenseMatrix$mcD$sp(n, a.length, Matrices.flatten(a)));
    this.a = a;
    this.values =
        IntStream.range(0, Math.min(n, a.length))
            .mapToDouble(j -> (Double) found.singularValues().apply(j))
            .toArray();
    this.vectors = new double[values.length][];
    Arrays.setAll(
        vectors,
        j ->
            IntStream.range(0, n)
                .mapToDouble(i -> (Double) found.leftVectors().apply(i, j))
                .toArray());
  }

  /** With each column's mean taken away, and perhaps divided by its deviation. */
  public static double[][] centred(double[][] a, boolean standardized) {
    double[][] columns = Matrices.transpose(a);
    for (double[] column : columns) {
      double mean = Arrays.stream(column).average().orElseThrow();
      Arrays.setAll(column, i -> column[i] - mean);
      double deviation = Matrices.length(column) / Math.sqrt(column.length - 1.0);
      Arrays.setAll(column, i -> standardized && deviation > 0 ? column[i] / deviation : column[i]);
    }
    return Matrices.transpose(columns);
  }

  /** Each promise of a result for k values. */
  public void assertHolds(SvdResult result, int k) {
    double[][] found = result.vectors();
    double slack = ERROR * values[0];
    assertThat(found).hasNumberOfRows(Math.min(k, values.length));
    for (int j = 0; j < found.length; j++) {
      assertThat(values[j])
          .as("value %s", j)
          .isBetween(result.lower()[j] - slack, result.upper()[j] + slack);
      assertThat(result.values()[j]).isBetween(result.lower()[j], result.upper()[j]);
      assertThat(Arrays.stream(found[j]).max().orElseThrow())
          .isGreaterThanOrEqualTo(-Arrays.stream(found[j]).min().orElseThrow());
      for (int i = 0; i <= j; i++) {
        assertThat(Matrices.dot(found[i], found[j])).isCloseTo(i == j ? 1 : 0, within(1e-11));
      }
      assertThat(Matrices.length(without(found[j], vectors[j])))
          .as("sine %s", j)
          .isLessThanOrEqualTo(result.vectorErrors()[j] + slack / gap(j) + ERROR);
    }
    double[][] rest = Arrays.stream(a).map(row -> without(row, found)).toArray(double[][]::new);
    assertThat(Matrices.lapackNorm(rest)).isLessThanOrEqualTo(result.remainderUpper() + slack);
  }

  private double gap(int j) {
    double above = j == 0 ? Double.POSITIVE_INFINITY : values[j - 1] - values[j];
    return Math.max(
        Double.MIN_VALUE, Math.min(above, values[j] - (j + 1 < values.length ? values[j + 1] : 0)));
  }

  static double[] without(double[] x, double[]... directions) {
    double[] rest = x.clone();
    for (double[] direction : directions) {
      double part = Matrices.dot(x, direction);
      Arrays.setAll(rest, i -> rest[i] - part * direction[i]);
    }
    return rest;
  }
}
