package dev.sigmax;

import static dev.sigmax.testing.Matrices.LAPACK_ERROR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sigmax.testing.LocalSpark;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.Matrices.Spectrum;
import dev.sigmax.testing.MatrixFiles;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;

/** From a file to the bracket, on every route, against LAPACK. */
class RoutesTest {
  private static final List<Route> ROUTES = List.of(Route.GRAM, Route.STREAM, Route.DRIVER);

  static String inAnyFormat(double[][] a, Random random) {
    return switch (random.nextInt(4)) {
      case 0 -> MatrixFiles.csv(a);
      case 1 -> MatrixFiles.coordinates(a, random);
      default -> MatrixFiles.npy(a, random.nextBoolean());
    };
  }

  private static void assertHolds(NormResult result, double[][] a, double truth) {
    assertThat(result.lower()).isLessThanOrEqualTo(truth * (1 + LAPACK_ERROR));
    assertThat(result.upper()).isGreaterThanOrEqualTo(truth * (1 - LAPACK_ERROR));
    assertThat(result.norm()).isBetween(result.lower(), result.upper());
    assertThat(Matrices.length(result.vector())).isCloseTo(1, withinPercentage(1e-12));
    assertThat(Matrices.length(Matrices.times(a, result.vector())))
        .isCloseTo(result.norm(), withinPercentage(1e-10));
  }

  @Property(tries = 45, seed = "1")
  void everyRouteBracketsLapacksValue(
      @ForAll @IntRange(min = 1, max = 70) int rows,
      @ForAll @IntRange(min = 1, max = 70) int cols,
      @ForAll Spectrum spectrum,
      @ForAll @IntRange(min = -280, max = 280) int exponent,
      @ForAll @IntRange(min = 1, max = 7) int partitions,
      @ForAll long seed) {
    Random random = new Random(seed);
    double[][] a =
        Matrices.times(Math.pow(10, exponent), Matrices.random(rows, cols, spectrum, random));
    double truth = Matrices.lapackNorm(a);
    String file = inAnyFormat(a, random);
    for (Route route : ROUTES) {
      NormResult result =
          SpectralNorm.ofFiles(LocalSpark.get(), file)
              .route(route)
              .partitions(partitions)
              .seed(seed)
              .estimate();

      assertHolds(result, a, truth);
      assertThat(result.converged()).as("converged on %s", route).isTrue();
      assertThat(result.route()).isEqualTo(route);
      assertThat(result.rows()).isEqualTo(rows);
      assertThat(result.cols()).isEqualTo(cols);
      assertThat(result.nonzeros())
          .isEqualTo(Arrays.stream(Matrices.flatten(a)).filter(v -> v != 0).count());
      assertThat(result.frobenius())
          .isCloseTo(Matrices.length(Matrices.flatten(a)), withinPercentage(1e-11));
      if (route != Route.STREAM) {
        assertThat(result.proved()).isTrue();
        assertThat(result.passes()).isEqualTo(1);
        assertThat(result.norm()).isCloseTo(truth, withinPercentage(1e-12));
      }
    }
  }

  @Property(tries = 25, seed = "2")
  @Tag("slow")
  void theBracketHoldsAtTheIterationLimitWithRowsOfAnyMagnitude(
      @ForAll @IntRange(min = 2, max = 40) int rows,
      @ForAll @IntRange(min = 2, max = 40) int cols,
      @ForAll @IntRange(max = 4) int limit,
      @ForAll @IntRange(min = 1, max = 9) int partitions,
      @ForAll long seed) {
    // Near 2^±100 the partitions choose different scales, which their merge must reconcile.
    Random random = new Random(seed);
    int base = new int[] {-106, 97, -700, 700}[random.nextInt(4)];
    double[][] a = Matrices.random(rows, cols, 1.0, random);
    for (double[] row : a) {
      int exponent = base + (random.nextInt(5) == 0 ? -300 : random.nextInt(6));
      Arrays.setAll(row, j -> Math.scalb(row[j], exponent));
    }
    String file = inAnyFormat(a, random);
    for (Route route : ROUTES) {
      NormResult result =
          SpectralNorm.ofFiles(LocalSpark.get(), file)
              .route(route)
              .partitions(partitions)
              .maxIterations(limit)
              .estimate();

      assertHolds(result, a, Matrices.lapackNorm(a));
      assertThat(result.iterations()).isLessThanOrEqualTo(limit);
    }
  }
}
