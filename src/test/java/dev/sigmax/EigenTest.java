package dev.sigmax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.testing.Eigenproblems;
import dev.sigmax.testing.LocalSpark;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import dev.sigmax.testing.Textbook;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The eigenvalues of symmetric matrices. */
class EigenTest {
  /** Signed noise; a graph of several components, some bipartite; or that graph's Laplacian. */
  private static double[][] symmetric(int n, int kind, Random random) {
    double[][] a = new double[n][n];
    double density = kind == 0 ? random.nextDouble() : random.nextDouble(1, 5) / n;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        double value =
            random.nextDouble() >= density
                ? 0
                : kind == 0 ? random.nextGaussian() : 1 + random.nextInt(2);
        a[i][j] = kind == 2 ? -value : value;
        a[j][i] = a[i][j];
      }
    }
    for (int i = 0; kind == 2 && i < n; i++) {
      a[i][i] -= Arrays.stream(a[i]).sum();
    }
    return a;
  }

  private static EigenResult solve(SpectralNorm matrix, int k, boolean largest) {
    return largest ? Eigen.largest(matrix, k) : Eigen.smallest(matrix, k);
  }

  private static void assertHolds(double[][] a, EigenResult found, int k, boolean largest) {
    double[] all = Eigenproblems.values(a);
    double size = Math.max(-all[0], all[a.length - 1]);
    double[][] vectors = found.vectors();
    assertThat(vectors).hasNumberOfRows(Math.min(k, a.length));
    for (int j = 0; j < vectors.length; j++) {
      double value = all[largest ? a.length - 1 - j : j];
      assertThat(value)
          .as("value %s", j)
          .isBetween(found.lower()[j] - 2e-14 * size, found.upper()[j] + 2e-14 * size);
      assertThat(found.values()[j]).isBetween(found.lower()[j], found.upper()[j]);
      if (found.converged()) {
        assertThat(found.upper()[j] - found.lower()[j])
            .isLessThanOrEqualTo(Math.max(1e-6 * Math.abs(value), 1e-9 * size));
        assertThat(Matrices.dot(vectors[j], Matrices.times(a, vectors[j])))
            .isCloseTo(value, within(1e-6 * size));
      }
      assertThat(Matrices.dot(vectors[j], vectors[0])).isCloseTo(j == 0 ? 1 : 0, within(1e-10));
    }
  }

  private static void assertSolved(
      Function<double[][], SpectralNorm> form, int mostNodes, Random random) {
    int kind = random.nextInt(3);
    double[][] a = symmetric(1 + random.nextInt(mostNodes), kind, random);
    boolean normalized = kind == 1 && random.nextBoolean();
    boolean largest = random.nextBoolean();
    int k = 1 + random.nextInt(12);
    EigenResult found = solve(form.apply(a).normalize(normalized ? "degree" : "none"), k, largest);

    assertThat(found.converged()).isTrue();
    assertHolds(normalized ? Textbook.normalised(a, "degree") : a, found, k, largest);
  }

  @Property(tries = 200, seed = "1")
  void theBracketsHoldLapacksValues(@ForAll long seed) {
    assertSolved(SpectralNorm::ofArray, 250, new Random(seed));
  }

  @Property(tries = 32, seed = "2")
  @Tag("slow")
  void onEveryRoute(@ForAll Route route, @ForAll long seed) {
    Random random = new Random(seed);
    assertSolved(a -> Eigenproblems.onSpark(a, route, random), 90, random);
  }

  @Property(tries = 60, seed = "3")
  void andAtAnyLimit(@ForAll long seed, @ForAll boolean largest) {
    Random random = new Random(seed);
    double[][] a = symmetric(200, random.nextInt(3), random);
    assertHolds(
        a,
        solve(SpectralNorm.ofArray(a).maxIterations(random.nextInt(20)), 3, largest),
        3,
        largest);
  }

  @Property(tries = 300, seed = "4")
  @Tag("slow")
  void exactArithmeticAgreesAtAnyScale(@ForAll long seed, @ForAll boolean largest) {
    Random random = new Random(seed);
    int n = 1 + random.nextInt(5);
    double[][] a =
        Matrices.times(
            new double[] {1, 0.1, 1e-310, 1e300}[random.nextInt(4)],
            symmetric(n, random.nextInt(3), random));
    EigenResult found = solve(SpectralNorm.ofArray(a), n, largest);

    assertThat(found.proved()).isTrue();
    for (int j = 0; j < n; j++) {
      int above = largest ? j : n - 1 - j;
      assertThat(Eigenproblems.negativePivots(a, found.upper()[j], 1)).isLessThanOrEqualTo(above);
      assertThat(Eigenproblems.negativePivots(a, found.lower()[j], -1)).isGreaterThan(above);
    }
  }

  /** A path of n nodes has the normalised values cos(jπ/(n − 1)). */
  @ParameterizedTest
  @CsvSource({"3, 5", "3000, 8"})
  void theValueOneComesOnceForEachComponent(int paths, int k) {
    String edges =
        IntStream.range(0, 6 * paths + 10)
            .filter(node -> node % 6 != 5 || node >= 6 * paths - 1)
            .mapToObj(node -> node + "," + (node + 1) + "\n")
            .collect(Collectors.joining());
    SpectralNorm graph =
        SpectralNorm.ofFiles(
                LocalSpark.get(),
                new FileOptions().format("triplets").undirected(true),
                MatrixFiles.text("paths.csv", "src,dst\n" + edges))
            .normalize("degree")
            .route(Route.STREAM);
    double[] expected =
        IntStream.range(0, k)
            .mapToDouble(j -> Math.cos(Math.max(0, j + 1 - paths) * Math.PI / 16))
            .toArray();
    EigenResult found = Eigen.largest(graph, k);

    assertThat(found.values()).containsExactly(expected, within(1e-6));
    assertThat(found.passes()).isLessThan(30);
    assertThat(found.notices())
        .singleElement()
        .asString()
        .contains("has " + paths + " connected components");
    assertThat(Eigen.smallest(graph, k).values())
        .containsExactly(DoubleStream.of(expected).map(x -> -x).toArray(), within(1e-6));
  }

  @Test
  void roundingIsNoAsymmetryButADirectedEdgeIs() {
    double[][] a = {{2, 1 + 4e-9, 0}, {1, 2, 0}, {0, 0, -7}};
    EigenResult found = Eigen.largest(SpectralNorm.ofArray(a), 1);

    assertThat(found.values()[0]).isCloseTo(3 + 2e-9, within(1e-12));
    assertThat(found.notices()).singleElement().asString().contains("only nearly symmetric");
    a[2][0] = 0.5;
    assertThatThrownBy(() -> Eigen.largest(SpectralNorm.ofArray(a), 1))
        .hasMessageContainingAll(
            "not symmetric", "entry (3, 1) is 0.5", "entry (1, 3) is 0", "undirected");
    assertThatThrownBy(() -> Eigen.largest(SpectralNorm.ofArray(new double[3][2]), 1))
        .hasMessageContaining("is 3 x 2");
  }
}
