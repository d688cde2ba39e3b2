package dev.sigmax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.testing.Eigenproblems;
import dev.sigmax.testing.Graphs;
import dev.sigmax.testing.LocalSpark;
import dev.sigmax.testing.Matrices;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RadiusTest {
  /**
   * With few edges it is reducible. An edge that must go up a level makes it periodic, or else
   * leaves no cycle.
   */
  private static double[][] digraph(int n, Random random) {
    double density = random.nextDouble(0.5, 5) / n;
    int kind = random.nextInt(5);
    int[] levels = random.ints(n, 0, kind == 0 ? 3 : n).toArray();
    boolean weighted = random.nextBoolean();
    double[][] a = new double[n][n];
    for (int at = 0; at < n * n; at++) {
      int i = at / n;
      int j = at % n;
      boolean allowed =
          kind == 0 ? levels[j] == (levels[i] + 1) % 3 : kind != 1 || levels[j] > levels[i];
      a[i][j] =
          kind == 2 && j < i
              ? a[j][i]
              : allowed && random.nextDouble() < (kind < 2 ? 3 : 1) * density
                  ? weighted ? random.nextDouble(0.2, 3) : 1
                  : 0;
    }
    return a;
  }

  private static void assertProved(double[][] a, RadiusResult found) {
    double[] x = found.vector();
    double[] image = Matrices.times(a, x);
    Arrays.setAll(image, i -> image[i] - found.radius() * x[i]);

    assertThat(found.converged()).isTrue();
    assertThat(found.upper() - found.lower()).isLessThanOrEqualTo(1e-6 * found.lower());
    assertThat(Matrices.length(image)).isLessThanOrEqualTo(3e-3 * found.radius());
    assertThat(Matrices.length(x)).isCloseTo(1, within(1e-12));
    assertThat(Arrays.stream(x).min().orElseThrow()).isNotNegative();
    // LAPACK has half its digits where a value is defective, or fewer.
    assertThat(found.radius()).isCloseTo(Eigenproblems.radius(a), within(1e-4 * found.radius()));
  }

  @Property(tries = 400, seed = "1")
  void itIsLapacksOnReduciblePeriodicAndAcyclicGraphs(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] a = digraph(1 + random.nextInt(80), random);
    assertProved(a, Eigen.radius(SpectralNorm.ofArray(a)));
  }

  @Property(tries = 24, seed = "2")
  @Tag("slow")
  void onEveryRoute(@ForAll Route route, @ForAll long seed) {
    Random random = new Random(seed);
    double[][] a = digraph(1 + random.nextInt(30), random);
    assertProved(a, Eigen.radius(Eigenproblems.onSpark(a, route, random)));
  }

  @Property(tries = 500, seed = "3")
  void exactArithmeticAgreesAtAnyScaleToleranceAndLimit(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] a = digraph(1 + random.nextInt(6), random);
    double[] scales = {1, 1, 1e-310, 1e-170, 1e300};
    double scale = scales[random.nextInt(5)];
    boolean mixed = random.nextInt(4) == 0;
    Stream.of(a)
        .forEach(
            row -> Arrays.setAll(row, j -> row[j] * (mixed ? scales[random.nextInt(5)] : scale)));
    RadiusResult found =
        Eigen.radius(
            SpectralNorm.ofArray(a)
                .tolerance(random.nextBoolean() ? 1e-6 : 1e-17)
                .maxIterations(random.nextInt(1 << random.nextInt(10))));

    assertThat(Eigenproblems.negativePivots(a, found.upper(), 1)).isZero();
    assertThat(Eigenproblems.negativePivots(a, found.lower(), -1)).isPositive();
  }

  private static SpectralNorm graph(int nodes, long edges, Consumer<Graphs.Sink> source) {
    return SpectralNorm.ofFiles(LocalSpark.get(), Graphs.write(nodes, nodes, edges, source));
  }

  /** Each of the many has four edges, and each of the last three has a weight of five. */
  @Test
  void itMayLieInATinyComponent() {
    int many = 20_000;
    SplittableRandom random = new SplittableRandom(1);
    RadiusResult found =
        Eigen.radius(
            graph(
                    many + 3,
                    4L * many + 3,
                    sink -> {
                      IntStream.range(0, 4 * many)
                          .forEach(k -> sink.add(k / 4, random.nextInt(many), 1));
                      IntStream.range(0, 3).forEach(k -> sink.add(many + k, many + (k + 1) % 3, 5));
                    })
                .route(Route.STREAM));

    assertThat(5.0).isBetween(found.lower(), found.upper());
    assertThat(found.converged()).isTrue();
    assertThat(found.passes()).isLessThan(20);
    assertThat(found.vector()[many]).isCloseTo(Math.sqrt(1.0 / 3), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  @org.junit.jupiter.api.Tag("slow")
  void aLongPathHasNoRadiusAndLoopsOnItHaveTheirOwn(int loop) {
    RadiusResult found =
        Eigen.radius(
            graph(
                5000,
                9999,
                sink ->
                    IntStream.range(0, 9999)
                        .forEach(k -> sink.add(k / 2, (k + 1) / 2, k % 2 == 0 ? loop : 1))));

    assertThat(found.converged()).isTrue();
    assertThat((double) loop).isBetween(found.lower(), found.upper());
    assertThat(found.vector()[0]).isOne();
  }

  @Test
  void aNegativeEntryIsNamed() {
    assertThatThrownBy(() -> Eigen.radius(SpectralNorm.ofArray(new double[][] {{1, 2}, {-3, 4}})))
        .hasMessageContainingAll("entry (2, 1) is -3", "Use norm");
    assertThatThrownBy(() -> Eigen.radius(SpectralNorm.ofArray(new double[][] {{0, -2}, {0, -4}})))
        .hasMessageContaining("entry (1, 2) is -2");
  }
}
