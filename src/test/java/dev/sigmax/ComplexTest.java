package dev.sigmax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.testing.LocalSpark;
import dev.sigmax.testing.MatrixFiles;
import java.nio.ByteBuffer;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Complex matrices, against closed forms. */
class ComplexTest {
  private static NormResult norm(String file, Route route) {
    return SpectralNorm.ofFiles(LocalSpark.get(), file)
        .route(route)
        .partitions(2)
        .tolerance(1e-10)
        .estimate();
  }

  private static String mtx(String barred) {
    return MatrixFiles.text("a.mtx", "%%MatrixMarket matrix " + barred.replace('|', '\n'));
  }

  /**
   * The Hermitian [1 i; −i 1] has eigenvalues 0 and 2; the symmetric [1 i; i 1] is √2 times
   * unitary.
   */
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          coordinate complex hermitian|2 2 3|1 1 1 0|2 1 0 -1|2 2 1 0 => 4  => 4
          array complex hermitian|2 2|1 0|0 -1|1 0                    => 4  => 4
          coordinate complex symmetric|2 2 3|1 1 1 0|2 1 0 1|2 2 1 0  => 2  => 4
          array complex skew-symmetric|2 2|3 4                        => 25 => 2
          coordinate complex general|2 2 2|1 2 3 0|1 2 0 4            => 25 => 1
          """)
  void matrixMarket(String text, double squared, long nonzeros) {
    for (Route route : List.of(Route.GRAM, Route.STREAM, Route.DRIVER)) {
      NormResult result = norm(mtx(text), route);
      assertThat(result.norm()).isCloseTo(Math.sqrt(squared), within(1e-9));
      assertThat(List.of(result.rows(), (long) result.cols(), result.nonzeros()))
          .containsExactly(2L, 2L, nonzeros);
      assertThat(result.complex()).isTrue();
    }
  }

  /** The Fourier matrix, with row k times k + 1, has the singular values (k + 1)√n. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void npy(boolean fortran) {
    int rows = 3;
    int n = 5;
    ByteBuffer data = ByteBuffer.allocate(16 * rows * n);
    for (int at = 0; at < rows * n; at++) {
      int k = fortran ? at % rows : at / n;
      double angle = 2 * Math.PI * k * (fortran ? at / rows : at % n) / n;
      data.putDouble((k + 1) * Math.cos(angle)).putDouble((k + 1) * Math.sin(angle));
    }
    NormResult result =
        norm(MatrixFiles.npy("'>c16'", fortran, "(3, 5)", data.array()), Route.AUTO);
    assertThat(result.norm()).isCloseTo(3 * Math.sqrt(n), within(1e-13));
    assertThat(result.frobenius()).isCloseTo(Math.sqrt(14 * n), within(1e-13));
    // The vector is the last row's conjugate, times any phase: its entries turn by −4π/5.
    double[] x = result.vector();
    double turn = Math.atan2(x[3], x[2]) - Math.atan2(x[1], x[0]);
    assertThat(Math.sin(turn)).isCloseTo(Math.sin(-4 * Math.PI / n), within(1e-7));
  }

  @Test
  void whatHasNoMeaningIsRefused() {
    String complex = mtx("array complex general|1 1|3 4");
    assertThatThrownBy(
            () -> SpectralNorm.ofFiles(LocalSpark.get(), complex).center(true).estimate())
        .hasMessageContaining("can't be centred");
    assertThatThrownBy(
            () ->
                SpectralNorm.ofFiles(LocalSpark.get(), complex, mtx("array real general|1 1|3"))
                    .estimate())
        .hasMessageContaining("only one is complex");
    assertThatThrownBy(() -> norm(mtx("array complex hermitian|1 1|3 4"), Route.AUTO))
        .hasMessageContaining("line 3: a Hermitian matrix has real numbers");
  }
}
