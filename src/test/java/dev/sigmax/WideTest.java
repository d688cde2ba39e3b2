package dev.sigmax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.testing.LocalSpark;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Wide matrices, which the routes on Spark solve as their transposes. */
class WideTest {
  private static final int COLS = 300_000;

  /** Its columns, spread among empty ones; in the coordinate format, by columns. */
  private static String spread(double[][] a) {
    List<String> entries = new ArrayList<>();
    for (int j = 0; j < a[0].length; j++) {
      for (int i = 0; i < a.length; i++) {
        entries.add((i + 1) + " " + (place(j) + 1) + " " + a[i][j] + "\n");
      }
    }
    return MatrixFiles.text(
        "wide.mtx",
        "%%MatrixMarket matrix coordinate real general\n"
            + (a.length + " " + COLS + " " + entries.size() + "\n")
            + String.join("", entries));
  }

  private static int place(int col) {
    return COLS - 1 - 1001 * col;
  }

  private static SpectralNorm of(String file, Route route) {
    return SpectralNorm.ofFiles(LocalSpark.get(), file).route(route).partitions(3);
  }

  @ParameterizedTest
  @CsvSource({"GRAM, 1", "STREAM, 1", "GRAM, 1e200", "STREAM, 1e-200"})
  void theBracketAndTheVectorAreThoseOfTheMatrixItself(Route route, double scale) {
    double[][] a = Matrices.random(9, 40, 0.6, new Random(1));
    Arrays.fill(a[4], 0);
    NormResult result = of(spread(Matrices.times(scale, a)), route).estimate();
    double[] whole = result.vector();
    double[] x = IntStream.range(0, 40).mapToDouble(j -> whole[place(j)]).toArray();
    double norm = Matrices.lapackNorm(a);

    assertThat(List.of(result.rows(), (long) whole.length)).containsExactly(9L, (long) COLS);
    assertThat(result.proved() || route == Route.STREAM).isTrue();
    assertThat(result.converged()).isTrue();
    assertThat(result.lower() / scale).isLessThan(norm * (1 + Matrices.LAPACK_ERROR));
    assertThat(result.upper() / scale).isGreaterThan(norm * (1 - Matrices.LAPACK_ERROR));
    assertThat(Matrices.length(x)).isCloseTo(1, within(1e-14));
    assertThat(Matrices.length(Matrices.times(a, x)))
        .isCloseTo(result.norm() / scale, within(1e-13));
  }

  @Test
  void aStartIsOneForTheColumns() {
    String file = spread(Matrices.random(9, 40, 0.6, new Random(2)));
    NormResult first = of(file, Route.GRAM).estimate();
    NormResult second = of(file, Route.GRAM).start(first.vector()).maxIterations(0).estimate();

    assertThat(second.norm()).isCloseTo(first.norm(), within(1e-13));
  }

  @ParameterizedTest
  @ValueSource(strings = {"GRAM", "STREAM"})
  void aCheckpointResumesIt(Route route) {
    String file = spread(Matrices.random(9, 40, 0.6, new Random(3)));
    SpectralNorm norm = of(file, route).checkpoint(MatrixFiles.folder().toString(), Duration.ZERO);
    NormResult whole = norm.estimate();
    NormResult resumed = norm.estimate();

    assertThat(resumed.resumed()).isTrue();
    assertThat(resumed.passes()).isLessThan(whole.passes());
    assertThat(resumed.vector()).isEqualTo(whole.vector());
  }

  @Test
  void aMatrixOfZerosHasTheNormZero() {
    NormResult result = of(spread(new double[2][3]), Route.STREAM).estimate();

    assertThat(result.upper()).isZero();
    assertThat(result.vector()).hasSize(COLS);
  }
}
