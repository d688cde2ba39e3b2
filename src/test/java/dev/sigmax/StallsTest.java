package dev.sigmax;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.testing.LapackSvd;
import dev.sigmax.testing.LocalSpark;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Inputs on which a search or a bracket could stand still. */
class StallsTest {
  /** The top 61 values are equal but for the rounding of the entries to six decimals. */
  private static double[][] clustered() {
    double[] values =
        IntStream.range(0, 300).mapToDouble(j -> 26 - 0.1 * Math.max(0, j - 60)).toArray();
    return Stream.of(Matrices.withSingularValues(400, 300, values, new Random(1)))
        .map(row -> DoubleStream.of(row).map(x -> Math.rint(x * 1e6) / 1e6).toArray())
        .toArray(double[][]::new);
  }

  @ParameterizedTest
  @CsvSource({"DRIVER, 10", "STREAM, 1"})
  @Tag("slow")
  void aClusterWiderThanTheEnclosedVectorsIsResolved(Route route, int k) {
    double[][] a = clustered();
    SvdResult result =
        SpectralNorm.ofFiles(LocalSpark.get(), MatrixFiles.npy(a, false))
            .route(route)
            .partitions(1)
            .maxIterations(250)
            .top(k);

    assertThat(result.converged()).isTrue();
    new LapackSvd(a).assertHolds(result, k);
  }

  @ParameterizedTest
  @EnumSource(names = {"DRIVER", "STREAM"})
  void aTighterToleranceGivesNoWiderBracket(Route route) {
    double[][] a = Matrices.random(40, 6, 1.0, new Random(3));
    SpectralNorm norm =
        SpectralNorm.ofFiles(LocalSpark.get(), MatrixFiles.csv(a))
            .route(route)
            .partitions(1)
            .standardize(true);
    double width = Double.POSITIVE_INFINITY;
    for (double tolerance : new double[] {1e-10, 1e-12, 1e-13, 1e-16}) {
      NormResult result = norm.tolerance(tolerance).estimate();

      assertThat(Matrices.lapackNorm(LapackSvd.centred(a, true)))
          .isBetween(result.lower(), result.upper());
      assertThat(result.upper() / result.lower() - 1)
          .as("at %s", tolerance)
          .isLessThanOrEqualTo(width);
      width = result.upper() / result.lower() - 1;
    }
  }
}
