package dev.sigmax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.testing.LocalSpark;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;

/** Centring and standardising on every route, against 60-digit arithmetic and LAPACK. */
class CenteringTest {
  private static final MathContext DIGITS = new MathContext(60);

  static double[][] centred(double[][] a, boolean standardize) {
    double[][] columns = Matrices.transpose(a);
    for (double[] column : columns) {
      List<BigDecimal> exact = Arrays.stream(column).mapToObj(BigDecimal::new).toList();
      BigDecimal count = BigDecimal.valueOf(column.length);
      BigDecimal sum = exact.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
      List<BigDecimal> offsets =
          exact.stream().map(x -> x.multiply(count).subtract(sum).divide(count, DIGITS)).toList();
      BigDecimal squares =
          offsets.stream().map(x -> x.pow(2)).reduce(BigDecimal.ZERO, BigDecimal::add);
      BigDecimal deviation =
          standardize && squares.signum() > 0
              ? squares.divide(count.subtract(BigDecimal.ONE), DIGITS).sqrt(DIGITS)
              : BigDecimal.ONE;
      Arrays.setAll(column, i -> offsets.get(i).divide(deviation, DIGITS).doubleValue());
    }
    return Matrices.transpose(columns);
  }

  static void assertHolds(NormResult result, double[][] truth) {
    double norm = Matrices.lapackNorm(truth);
    assertThat(result.converged()).as("%s converged", result).isTrue();
    assertThat(result.lower()).isLessThanOrEqualTo(norm * (1 + Matrices.LAPACK_ERROR));
    assertThat(result.upper()).isGreaterThanOrEqualTo(norm * (1 - Matrices.LAPACK_ERROR));
    assertThat(result.rows()).isEqualTo(truth.length);
    if (norm > 0) {
      double[][] unit = Matrices.times(1 / norm, truth);
      assertThat(result.frobenius() / norm)
          .isCloseTo(Matrices.length(Matrices.flatten(unit)), within(1e-12));
      assertThat(Matrices.length(Matrices.times(unit, result.vector())))
          .isCloseTo(result.norm() / norm, within(1e-12));
    }
  }

  @Property(tries = 16, seed = "1")
  void everyRouteHoldsTheTruthWhateverTheMeans(@ForAll long seed, @ForAll boolean standardize) {
    Random random = new Random(seed);
    int rows = 1 + random.nextInt(24);
    double[][] columns = Matrices.random(1 + random.nextInt(24), rows, random.nextDouble(), random);
    double scale = List.of(1.0, 1.0, 1e200, 1e-200).get(random.nextInt(4));
    for (double[] column : columns) {
      double mean = random.nextInt(3) == 0 ? Math.pow(10, random.nextInt(13)) : 0;
      double own = standardize && random.nextBoolean() ? Math.pow(10, random.nextInt(100) - 50) : 1;
      double spread = random.nextInt(8) == 0 ? 0 : 1;
      Arrays.setAll(column, i -> (mean + spread * column[i]) * own * scale);
    }
    double[][] a = Matrices.transpose(columns);
    String file =
        random.nextBoolean() ? MatrixFiles.npy(a, false) : MatrixFiles.coordinates(a, random);
    double[][] truth = centred(a, standardize);
    for (Route route : List.of(Route.GRAM, Route.STREAM, Route.DRIVER)) {
      SpectralNorm norm =
          SpectralNorm.ofFiles(LocalSpark.get(), file)
              .route(route)
              .partitions(1 + random.nextInt(4));
      assertHolds(norm.center(true).standardize(standardize).estimate(), truth);
    }
    assertHolds(
        SpectralNorm.ofArray(a).center(true).standardize(standardize).tolerance(1e-10).estimate(),
        truth);
  }

  @Example
  @Tag("slow")
  void rowsThatAFileLeavesOutAreShiftedToo() {
    double[][] a = {{1e9, 0}, {0, 0}, {1e9 + 1, 3}, {1e9 + 2, 0}, {0, 0}};
    String file = MatrixFiles.coordinates(a, new Random(1));
    NormResult result =
        SpectralNorm.ofFiles(LocalSpark.get(), file).partitions(3).standardize(true).estimate();
    assertHolds(result, centred(a, true));
    assertThat(result.nonzeros()).isEqualTo(4);
  }

  /**
   * Filled in, this would take 8 TB. Its one column of threes and its few others are orthogonal.
   */
  @Example
  void sparseDataStaysSparse() {
    int rows = 1_000_000_000;
    String file =
        MatrixFiles.text(
            "a.mtx",
            "%%MatrixMarket matrix coordinate real general\n"
                + rows
                + " 1000 3\n1 1 3\n2 1 3\n3 1000 1\n");
    for (Route route : List.of(Route.GRAM, Route.STREAM, Route.DRIVER)) {
      NormResult result =
          SpectralNorm.ofFiles(LocalSpark.get(), file)
              .route(route)
              .center(true)
              .tolerance(1e-11)
              .estimate();
      assertThat(result.norm()).isCloseTo(Math.sqrt(18 - 36.0 / rows), within(1e-10));
    }
  }
}
