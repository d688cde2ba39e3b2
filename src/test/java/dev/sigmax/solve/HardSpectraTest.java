package dev.sigmax.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.Route;
import dev.sigmax.SpectralNorm;
import dev.sigmax.SvdResult;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.testing.Diagonal;
import dev.sigmax.testing.ExactNorm;
import dev.sigmax.testing.LocalSpark;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Spectra that are known exactly, and on which other solvers go wrong. No comparison has any slack.
 */
class HardSpectraTest {
  private static final int N = 256;

  /**
   * Sylvester's Hadamard matrix over 16 is orthogonal, and its rows times any doubles are exact.
   */
  private static double[][] withValues(double[] values) {
    double[][] a = new double[N][];
    Arrays.setAll(
        a,
        i ->
            IntStream.range(0, N)
                .mapToDouble(j -> (Integer.bitCount(i & j) % 2 == 0 ? 1 : -1) * values[i] / 16)
                .toArray());
    return a;
  }

  static Stream<Arguments> spectra() {
    return Stream.of(
        spectrum("a value more often than the block is wide", 24, j -> j < 21 ? 3 : 2 - j / 256.0),
        spectrum("a tie at k", 10, j -> j < 8 ? 10 - j : j < 13 ? 2 : 1 - j / 256.0),
        spectrum(
            "a tie that reaches far beyond k", 5, j -> j < 2 ? 10 - j : j < 60 ? 2 : 1 - j / 256.0),
        spectrum("all values equal", 10, j -> 7),
        spectrum("rank below k", 10, j -> Math.max(0, 3 - j)),
        spectrum("sixty decades", 30, j -> j < 30 ? Math.pow(0.01, j) : 0),
        spectrum("a slow fall to nothing", 40, j -> Math.pow(0.6, j)),
        spectrum("a cluster", 10, j -> j < 40 ? 1 - j * 1e-9 : 0.5),
        spectrum("zero", 3, j -> 0));
  }

  private static Arguments spectrum(String name, int k, IntToDoubleFunction value) {
    return Arguments.of(name, k, IntStream.range(0, N).mapToDouble(value).toArray());
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("spectra")
  void noValueIsMissed(String name, int k, double[] values) {
    double[][] a = withValues(values);
    SpectralNorm streamed =
        SpectralNorm.ofFiles(LocalSpark.get(), MatrixFiles.npy(a, false))
            .route(Route.STREAM)
            .partitions(1);
    for (SpectralNorm norm : List.of(SpectralNorm.ofArray(a), streamed)) {
      SvdResult result = norm.top(k);
      assertThat(result.converged()).isTrue();
      assertThat(result.proved() || norm == streamed).isTrue();
      boolean anyWide = false;
      for (int j = 0; j < k; j++) {
        assertThat(values[j]).isBetween(result.lower()[j], result.upper()[j]);
        boolean wide = result.upper()[j] - result.lower()[j] > 1e-6 * result.lower()[j];
        assertThat(wide && values[j] > 0.01 * values[0]).as("value %s is wide", j).isFalse();
        assertThat(result.upper()[j] - result.lower()[j]).isLessThanOrEqualTo(1e-4 * values[0]);
        anyWide |= wide;
      }
      assertThat(result.remainderUpper()).isGreaterThanOrEqualTo(values[k]);
      assertThat(result.notices().toString().contains("as narrow as rounding allows"))
          .isEqualTo(anyWide);
    }
  }

  @Test
  void theTraceProvesTheValuesOfALowRank() {
    double[][] a =
        withValues(IntStream.range(0, N).mapToDouble(j -> j < 4 ? 9 - j : 1e-3).toArray());
    assertThat(
            SpectralNorm.ofFiles(LocalSpark.get(), MatrixFiles.npy(a, false))
                .route(Route.STREAM)
                .top(4)
                .proved())
        .isTrue();
  }

  @Property(tries = 150, seed = "1")
  void tinyMatricesHoldInExactArithmetic(
      @ForAll long seed, @ForAll @IntRange(max = 2) int centring) {
    Random random = new Random(seed);
    double[][] a = Matrices.random(2 + random.nextInt(3), 1 + random.nextInt(4), 0.8, random);
    int base = random.nextInt(1900) - 950;
    int spread = new int[] {1, 20, 60}[random.nextInt(3)];
    Arrays.stream(a)
        .forEach(row -> Arrays.setAll(row, j -> Math.scalb(row[j], base - random.nextInt(spread))));
    ExactNorm exact = new ExactNorm(a, centring == 1, centring == 2);
    SvdResult result =
        SpectralNorm.ofArray(a)
            .center(centring == 1)
            .standardize(centring == 2)
            .top(1 + random.nextInt(4));
    for (int j = 0; j < result.values().length; j++) {
      assertThat(exact.valuesAbove(result.upper()[j])).isLessThanOrEqualTo(j);
      assertThat(result.lower()[j] == 0 || exact.valuesAbove(result.lower()[j]) > j).isTrue();
    }
    assertThat(exact.valuesAbove(result.remainderUpper()))
        .isLessThanOrEqualTo(result.values().length);
  }

  /** The block of two hides copies of the top value, so that only the probe can tell of them. */
  @ParameterizedTest
  @ValueSource(ints = {9, 15, 30, 1000})
  void aRunThatIsStoppedEarlyFailsNoOftenerThanItSays(int limit) {
    double[] squares =
        IntStream.range(0, 150)
            .mapToDouble(j -> j < 3 ? 1 : j == 3 ? 0.9 : 0.8 * (150 - j) / 150)
            .toArray();
    int failures = 0;
    int runs = 200;
    for (int seed = 0; seed < runs; seed++) {

      Options options =
          Diagonal.seeded(seed)
              .with(NormOptions.FAILURE_PROBABILITY, 0.2)
              .with(NormOptions.MAX_ITERATIONS, limit);
      Spectrum found =
          TopSolver.solve(
              new Diagonal(squares).remote(true).operator(),
              3,
              Optional.empty(),
              1,
              options,
              new Workspace(2, 0, StateStore.NONE),
              step -> {});
      assertThat(found.values()).allMatch(value -> value.bracket().lower() <= 1);
      assertThat(found.values().get(2).bracket().upper()).isLessThan(2);
      failures += found.values().stream().anyMatch(value -> value.bracket().upper() < 1) ? 1 : 0;
    }
    assertThat(failures).isLessThanOrEqualTo(runs / 5);
  }

  /**
   * The Fourier matrix with its rows times s has the values s√n, and its rows' conjugates as
   * vectors.
   */
  @ParameterizedTest
  @EnumSource(names = {"GRAM", "STREAM", "DRIVER"})
  void aComplexValueIsGivenOnce(Route route) {
    int n = 64;
    IntToDoubleFunction size = row -> row == 0 ? 9 : row < 4 ? 5 : 3 - row / 16.0;
    ByteBuffer data = ByteBuffer.allocate(16 * 30 * n);
    for (int at = 0; at < 30 * n; at++) {
      double angle = 2 * Math.PI * (at / n + 1) * (at % n) / n;
      data.putDouble(size.applyAsDouble(at / n) * Math.cos(angle))
          .putDouble(size.applyAsDouble(at / n) * Math.sin(angle));
    }
    SvdResult result =
        SpectralNorm.ofFiles(
                LocalSpark.get(), MatrixFiles.npy("'>c16'", false, "(30, 64)", data.array()))
            .route(route)
            .top(5);
    double[][] v = result.vectors();
    for (int j = 0; j < 5; j++) {
      assertThat(8 * size.applyAsDouble(j)).isBetween(result.lower()[j], result.upper()[j]);
      for (int i = 0; i < j; i++) {
        assertThat(Math.hypot(Matrices.dot(v[i], v[j]), Matrices.dot(v[i], timesI(v[j]))))
            .isLessThan(1e-12);
      }
    }
    assertThat(result.converged()).isTrue();
    assertThat(result.vectorErrors()[0]).isLessThan(1e-2);
    assertThat(result.vectorErrors()[2]).isEqualTo(1);
    assertThat(Math.sin(Math.atan2(v[0][3], v[0][2]) - Math.atan2(v[0][1], v[0][0])))
        .isCloseTo(Math.sin(-2 * Math.PI / n), within(1e-3));
  }

  private static double[] timesI(double[] x) {
    return IntStream.range(0, x.length)
        .mapToDouble(at -> at % 2 == 0 ? -x[at + 1] : x[at - 1])
        .toArray();
  }
}
