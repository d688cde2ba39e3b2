package dev.sigmax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.kernel.Vectors;
import dev.sigmax.options.NormOptions;
import dev.sigmax.testing.LocalSpark;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SpectralNormTest {
  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @EnumSource(value = Route.class, names = "AUTO", mode = EnumSource.Mode.EXCLUDE)
  private @interface OnEveryRoute {}

  private static SpectralNorm of(String file) {
    return SpectralNorm.ofFiles(LocalSpark.get(), file);
  }

  private static SpectralNorm ofTable(String text) {
    return of(MatrixFiles.text("a.csv", text));
  }

  @OnEveryRoute
  @Tag("slow")
  void twentyRunsGiveTheSameBits(Route route) {
    Random random = new Random(5);
    String file = MatrixFiles.coordinates(Matrices.random(300, 37, 0.3, random), random);
    Set<String> outcomes = new HashSet<>();
    for (int run = 0; run < 20; run++) {
      NormResult result =
          of(file)
              .route(route)
              .partitions(7)
              .maxIterations(route == Route.STREAM ? 4 : 999)
              .estimate();
      outcomes.add(result + " " + result.frobenius() + Arrays.toString(result.vector()));
    }
    assertThat(outcomes).hasSize(1);
  }

  @OnEveryRoute
  void theZeroMatrixHasNormZeroExactly(Route route) {
    String empty =
        MatrixFiles.text("z.mtx", "%%MatrixMarket matrix coordinate real general\n3 4 0\n");
    for (SpectralNorm norm : List.of(ofTable("0,0,0\n0,-0,0\n"), of(empty))) {
      NormResult result = norm.route(route).estimate();
      assertThat(result.upper()).isZero();
      assertThat(result.stableRank()).isZero();
      assertThat(result.converged() && result.proved()).isTrue();
    }
  }

  @OnEveryRoute
  void aStartOnAnotherSingularVectorOrInTheNullSpaceIsLeft(Route route) {
    for (String table : List.of("2,-1,0\n-1,2,0\n0,0,0\n", "2,-1,0\n-1,2,0\n")) {
      for (double[] start : new double[][] {{1e300, 1e300, 0}, {0, 0, 1e-320}}) {
        NormResult result = ofTable(table).route(route).start(start).estimate();
        assertThat(result.norm()).isCloseTo(3, within(1e-6));
        assertThat(result.converged()).isTrue();
      }
    }
  }

  @OnEveryRoute
  @Tag("slow")
  void subnormalEntriesGetBoundsThatRoundOutwards(Route route) {
    // The norm is √2 times the smallest double.
    NormResult result = ofTable("4.9e-324,4.9e-324\n").route(route).estimate();
    assertThat(result.lower()).isEqualTo(Double.MIN_VALUE);
    assertThat(result.upper()).isEqualTo(2 * Double.MIN_VALUE);
    assertThat(result.converged()).isFalse();
  }

  @OnEveryRoute
  void whatExceedsTheLargestDoubleIsRefused(Route route) {
    String duplicates =
        MatrixFiles.text(
            "d.mtx",
            "%%MatrixMarket matrix coordinate real general\n1 1 2\n1 1 1e308\n1 1 1e308\n");
    for (SpectralNorm norm : List.of(ofTable("1.5e308,1.5e308\n"), of(duplicates))) {
      assertThatThrownBy(norm.route(route)::estimate)
          .isInstanceOf(InputRefusedException.class)
          .hasMessageContaining("exceeds 1.8e308");
    }
  }

  @OnEveryRoute
  void aToleranceBelowRoundingEndsEarlyAndSaysSo(Route route) {
    NormResult result = ofTable("1,2\n0,1\n").route(route).tolerance(1e-17).estimate();
    assertThat(1 + Math.sqrt(2)).isBetween(result.lower(), result.upper());
    assertThat(result.converged() || result.hitIterationLimit()).isFalse();
    assertThat(result.iterations()).isLessThan(100);
  }

  /** {@code MethodsTest} has every pair of them, on an operator in memory. */
  @OnEveryRoute
  @Tag("slow")
  void everyMethodAndLineSearchWorks(Route route) {
    double[][] a = Matrices.random(9, 6, Matrices.Spectrum.GRADED, new Random(6));
    String file = MatrixFiles.csv(a);
    List<String> searches = NormOptions.LINE_SEARCH.choices();
    for (String method : NormOptions.METHOD.choices()) {
      String search = searches.get(NormOptions.METHOD.choices().indexOf(method) % searches.size());
      NormResult result = of(file).route(route).method(method).lineSearch(search).estimate();

      assertThat(result.converged()).as("%s with %s", method, search).isTrue();
      assertThat(result.method()).isEqualTo(method.replace("auto", "cbfgs"));
      assertThat(Matrices.lapackNorm(a)).isBetween(result.lower(), result.upper());
      assertThat(result.passes()).isLessThanOrEqualTo(result.iterations() + 3);
    }
  }

  @Test
  void aDenseMethodThatCannotFitNamesOneThatCan() {
    String file = fullRow(90_000);
    assertThatThrownBy(of(file).route(Route.STREAM).center(true).method("bfgs")::estimate)
        .isInstanceOf(InputRefusedException.class)
        .hasMessageContainingAll("90000 x 90000", "method(\"cbfgs\")");
  }

  @Test
  void streamingTakesOnePassAnIterationAndLeavesNothingBehind() {
    List<Iteration> seen = new ArrayList<>();
    LocalSpark.get().setJobDescription("the caller's");
    NormResult result =
        of(MatrixFiles.csv(Matrices.random(60, 30, 1.0, new Random(3))))
            .route(Route.STREAM)
            .onIteration(seen::add)
            .estimate();

    // One reads the blocks and measures the start, and one measures the end afresh.
    assertThat(result.passes()).isEqualTo(result.iterations() + 2);
    assertThat(result.failureProbability()).isEqualTo(1e-9);
    assertThat(seen).hasSize(result.iterations() + 2);
    assertThat(seen.get(seen.size() - 1).upper()).isEqualTo(result.upper());
    assertThat(seen.get(0).toString()).startsWith("0 (start): " + seen.get(0).norm() + " in [");
    assertThat(LocalSpark.get().getPersistentRDDs()).isEmpty();
    assertThat(LocalSpark.get().getLocalProperty("spark.job.description"))
        .isEqualTo("the caller's");
  }

  @Test
  void theFirstPassServesWhateverSignsEachTaskMeets() {
    double[][] a = Matrices.random(60, 30, 1.0, new Random(3));
    Arrays.stream(a, 0, 35).forEach(row -> Arrays.setAll(row, j -> Math.abs(row[j])));
    NormResult result = of(MatrixFiles.npy(a, false)).route(Route.STREAM).partitions(2).estimate();

    assertThat(result.passes()).isEqualTo(result.iterations() + 2);
    assertThat(Matrices.lapackNorm(a)).isBetween(result.lower(), result.upper());
  }

  @Test
  @Tag("slow")
  void aWideMatrixIsProvedOnItsSmallerSide() {
    double[][] wide = Matrices.random(12, 20_000, 1.0, new Random(4));
    NormResult result = of(MatrixFiles.npy(wide, false)).estimate();
    // The Gram matrix of the rows is small enough for LAPACK.
    double[][] rowGram =
        Arrays.stream(wide).map(row -> Matrices.times(wide, row)).toArray(double[][]::new);

    assertThat(result.route()).isEqualTo(Route.DRIVER);
    assertThat(result.proved()).isTrue();
    assertThat(result.vector()).hasSize(20_000);
    assertThat(Math.sqrt(Matrices.lapackNorm(rowGram))).isBetween(result.lower(), result.upper());
  }

  @Test
  void aLongRowCostsTheCollectedNormNoDigits() {
    // A first row and a first column of 0.1, less the corner: the norm is 0.1·√(n − 1).
    int n = 40_001;
    StringBuilder file = new StringBuilder("%%MatrixMarket matrix coordinate real symmetric\n");
    file.append(n + " " + n + " " + (n - 1) + "\n");
    for (int i = 2; i <= n; i++) {
      file.append(i + " 1 0.1\n");
    }
    NormResult result =
        of(MatrixFiles.text("star.mtx", file.toString())).route(Route.DRIVER).estimate();
    assertThat(result.norm()).isCloseTo(20, within(2e-14));
  }

  @Test
  void aForcedRouteThatCannotFitIsRefusedBeforeItAllocates() {
    String file = fullRow(400_000);
    assertThatThrownBy(of(file).route(Route.GRAM).center(true)::estimate)
        .isInstanceOf(InputRefusedException.class)
        .hasMessageContainingAll(
            file, "400000 columns", "spark.driver.memory", "route(Route.STREAM)");
    assertThat(of(file).estimate().norm()).isCloseTo(Math.sqrt(400_000), within(1e-9));
  }

  private static String fullRow(int cols) {
    return MatrixFiles.npy(new double[][] {Vectors.ones(cols)}, false);
  }

  @Test
  void aStartOfTheWrongLengthIsRefused() {
    assertThatThrownBy(ofTable("1,2\n").start(new double[] {1, 2, 3})::estimate)
        .isInstanceOf(InputRefusedException.class)
        .hasMessageContaining("has 2 columns, but the start vector has 3");
  }

  @Test
  void valuesOutOfRangeAreRejectedAtOnce() {
    SpectralNorm norm = of("unread.csv");
    assertThatIllegalArgumentException().isThrownBy(() -> norm.tolerance(Double.NaN));
    assertThatIllegalArgumentException().isThrownBy(() -> norm.failureProbability(1));
    assertThatIllegalArgumentException().isThrownBy(() -> norm.maxIterations(-1));
    assertThatIllegalArgumentException().isThrownBy(() -> norm.partitions(0));
    assertThatIllegalArgumentException().isThrownBy(() -> new FileOptions().format("xls"));
    assertThatIllegalArgumentException().isThrownBy(() -> norm.start(new double[2]));
  }
}
