package dev.sigmax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sigmax.testing.ExactNorm;
import dev.sigmax.testing.LapackSvd;
import dev.sigmax.testing.LocalSpark;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Singular values that are lost in the rounding of AᵀA. */
class SmallValuesTest {
  private static double[][] graded(int rows, int cols, double condition, Random random) {
    return Matrices.withSingularValues(
        rows,
        cols,
        IntStream.range(0, cols).mapToDouble(j -> Math.pow(condition, -j / (cols - 1.0))).toArray(),
        random);
  }

  private static SpectralNorm file(double[][] a, Route route) {
    return SpectralNorm.ofFiles(LocalSpark.get(), MatrixFiles.npy(a, false)).route(route);
  }

  @Property(tries = 24, seed = "1")
  void theBracketsAndVectorsHoldLapacks(
      @ForAll Route route, @ForAll boolean center, @ForAll long seed) {
    Random random = new Random(seed);
    int cols = 2 + random.nextInt(20);
    double[][] tall =
        graded(cols + 2 + random.nextInt(200), cols, Math.pow(10, 5 + random.nextInt(6)), random);
    double[][] a = !center && random.nextInt(3) == 0 ? Matrices.transpose(tall) : tall;
    int k = route == Route.STREAM || random.nextBoolean() ? cols - 1 : cols;
    SpectralNorm matrix = file(a, route).center(center).partitions(1 + random.nextInt(4));
    SvdResult found = k == cols ? matrix.spectrum() : matrix.top(k);

    new LapackSvd(center ? LapackSvd.centred(a, false) : a).assertHolds(found, k);
    assertThat(route == Route.STREAM || found.upper()[k - 1] < 1.01 * found.lower()[k - 1])
        .isTrue();
  }

  @Property(tries = 400, seed = "2")
  void exactArithmeticAgreesWithCollinearOffsetAndBadlyScaledColumns(
      @ForAll long seed, @ForAll @IntRange(max = 2) int centring) {
    Random random = new Random(seed);
    int cols = 2 + random.nextInt(3);
    double[][] a =
        Matrices.random(cols + 1 + random.nextInt(8), cols, random.nextBoolean() ? 1 : 0.4, random);
    double apart = random.nextInt(5) == 0 ? 0 : Math.pow(10, -random.nextInt(17));
    double[] units =
        random
            .doubles(cols)
            .map(x -> x < 0.5 ? 1 : x < 0.55 ? 1e-170 : Math.pow(10, 50 * (x - 0.75)))
            .toArray();
    double offset = random.nextBoolean() ? 0 : Math.pow(10, random.nextInt(9));
    for (double[] row : a) {
      row[cols - 1] = row[0] + apart * row[cols - 1];
      Arrays.setAll(row, j -> (row[j] + offset) * units[j]);
    }
    SvdResult found =
        (random.nextInt(20) == 0 ? file(a, Route.GRAM) : SpectralNorm.ofArray(a))
            .center(centring == 1)
            .standardize(centring == 2)
            .spectrum();
    ExactNorm exact = new ExactNorm(a, centring > 0, centring == 2);

    for (int j = 0; j < cols; j++) {
      assertThat(exact.valuesAbove(found.upper()[j])).isLessThanOrEqualTo(j);
      assertThat(found.lower()[j] == 0 || exact.valuesAbove(found.lower()[j]) > j).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource({"1e3, false, 1e-6, 1", "1e9, false, 1e-3, 4", "1e12, true, 1e-6, 2"})
  void theConditionNumberGetsItsDigits(
      double condition, boolean fromUnits, double width, int mostPasses) {
    Random random = new Random(1);
    double[][] a =
        fromUnits ? Matrices.random(3000, 14, 1.0, random) : graded(3000, 14, condition, random);
    for (double[] row : a) {
      row[3] *= fromUnits ? Math.sqrt(condition) : 1;
      row[9] /= fromUnits ? Math.sqrt(condition) : 1;
    }
    SvdResult found = file(a, Route.GRAM).spectrum();

    assertThat(found.conditionLower()).isCloseTo(condition, withinPercentage(fromUnits ? 10 : 0.1));
    assertThat(found.conditionUpper()).isLessThan(found.conditionLower() * (1 + width));
    assertThat(found.run().passes()).isLessThanOrEqualTo(mostPasses);
  }

  @Test
  void emptyColumnsTakeNoPassAndManyColumnsAreResolvedToo() {
    double[][] a = Matrices.random(400, 300, 1.0, new Random(1));
    Stream.of(a).forEach(row -> row[7] = 0);
    assertThat(file(a, Route.GRAM).spectrum().run().passes()).isOne();
    Stream.of(a).forEach(row -> row[8] *= 1e9);
    SvdResult found = file(a, Route.GRAM).spectrum();

    assertThat(found.upper()[298]).isLessThan(found.lower()[298] * (1 + 1e-6));
    new LapackSvd(a).assertHolds(found, 300);
  }

  /** For two columns with the correlation r, each has 1/(1 − r²). */
  @Test
  void theInflationFactorsAreTheTextbooks() {
    double[][] a = {{1, 1, 5, 1, 2}, {-1, -1, 5, 1, 2}, {1, 0, 5, -1, -2}, {-1, 0, 5, -1, -2}};
    double[] factors =
        SpectralNorm.ofArray(Stream.of(a, a).flatMap(Stream::of).toArray(double[][]::new))
            .standardize(true)
            .spectrum()
            .varianceInflation();

    assertThat(Arrays.copyOf(factors, 2)).containsExactly(new double[] {2, 2}, within(1e-12));
    assertThat(Arrays.copyOfRange(factors, 2, 5)).containsOnly(Double.POSITIVE_INFINITY);
  }
}
