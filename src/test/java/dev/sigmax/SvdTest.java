package dev.sigmax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.testing.Frames;
import dev.sigmax.testing.LapackSvd;
import dev.sigmax.testing.LocalSpark;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.Matrices.Spectrum;
import dev.sigmax.testing.MatrixFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The top values on every route and from every kind of input, against LAPACK. */
class SvdTest {
  private static final List<Route> ROUTES = List.of(Route.GRAM, Route.STREAM, Route.DRIVER);

  private static SpectralNorm of(String file, Route route) {
    return SpectralNorm.ofFiles(LocalSpark.get(), file).route(route).partitions(2);
  }

  private static LinearOperator operator(double[][] a) {
    double[][] transposed = Matrices.transpose(a);
    return new LinearOperator() {
      @Override
      public int rows() {
        return a.length;
      }

      @Override
      public int cols() {
        return transposed.length;
      }

      @Override
      public double[] times(double[] x) {
        return Matrices.times(a, x);
      }

      @Override
      public double[] transposeTimes(double[] y) {
        return Matrices.times(transposed, y);
      }
    };
  }

  @Property(tries = 10, seed = "1")
  void everyRouteBracketsLapacksValues(
      @ForAll @IntRange(min = 1, max = 90) int rows,
      @ForAll Spectrum spectrum,
      @ForAll @IntRange(min = -280, max = 280) int exponent,
      @ForAll @IntRange(min = 1, max = 12) int k,
      @ForAll long seed) {
    Random random = new Random(seed);
    double[][] a =
        Matrices.times(
            Math.pow(10, exponent),
            Matrices.random(rows + random.nextInt(50), 1 + random.nextInt(110), spectrum, random));
    LapackSvd truth = new LapackSvd(a);
    String file = RoutesTest.inAnyFormat(a, random);
    for (Route route : ROUTES) {
      SvdResult result = of(file, route).seed(seed).top(k);
      truth.assertHolds(result, k);
      assertThat(result.converged()).as("converged on %s", route).isTrue();
      assertThat(result.proved() || route == Route.STREAM).isTrue();
    }
  }

  @Property(tries = 40, seed = "2")
  void arraysAndOperatorsHoldAtAnyLimitAndTolerance(
      @ForAll Spectrum spectrum, @ForAll boolean cutOff, @ForAll long seed) {
    Random random = new Random(seed);
    double[][] a =
        Matrices.random(1 + random.nextInt(200), 1 + random.nextInt(200), spectrum, random);
    int k = 1 + random.nextInt(14);
    LapackSvd truth = new LapackSvd(a);
    for (SpectralNorm norm :
        List.of(SpectralNorm.ofArray(a), SpectralNorm.ofOperator(operator(a)))) {
      SvdResult result =
          norm.seed(seed)
              .tolerance(Math.pow(0.1, 1 + random.nextInt(15)))
              .maxIterations(cutOff ? random.nextInt(20) : 100_000)
              .top(k);
      truth.assertHolds(result, k);
      assertThat(result.converged() || cutOff).isTrue();
    }
  }

  @Property(tries = 4, seed = "3")
  void centringGivesThePrincipalComponents(
      @ForAll boolean standardized, @ForAll boolean sparse, @ForAll long seed) {
    Random random = new Random(seed);
    double[][] a =
        Matrices.random(30 + random.nextInt(60), 40 + random.nextInt(30), sparse ? 0.1 : 1, random);
    Arrays.stream(a).forEach(row -> row[3] += 5);
    double[][] centred = LapackSvd.centred(a, standardized);
    LapackSvd truth = new LapackSvd(centred);
    String file = MatrixFiles.coordinates(a, random);
    for (Route route : ROUTES) {
      SvdResult result = of(file, route).center(true).standardize(standardized).top(4);
      truth.assertHolds(result, 4);
      assertThat(result.shares()[1])
          .isCloseTo(Math.pow(truth.values[1] / Matrices.length(truth.values), 2), within(1e-6));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"GRAM", "STREAM"})
  @Tag("slow")
  void aWideMatrixIsSolvedByItsTranspose(Route route) {
    double[][] a = Matrices.random(12, 60_000, 0.01, new Random(1));
    a[7] = new double[a[0].length];
    SvdResult result = of(MatrixFiles.coordinates(a, new Random(1)), route).top(12);
    double[][] gram = Arrays.stream(a).map(row -> Matrices.times(a, row)).toArray(double[][]::new);
    double[] squares = new LapackSvd(gram).values;
    for (int j = 0; j < 12; j++) {
      double value = j == 11 ? 0 : Math.sqrt(squares[j]);
      assertThat(value).isBetween(result.lower()[j], result.upper()[j]);
      assertThat(Matrices.length(Matrices.times(a, result.vectors()[j])))
          .isCloseTo(value, within(1e-9));
      assertThat(Matrices.length(result.vectors()[j])).isCloseTo(1, within(1e-12));
    }
    assertThat(result.proved()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "center", "standardize"})
  @Tag("slow")
  void summariesGiveTheValuesAndScoresOfAllTheirRows(String centering) {
    double[][] a = Matrices.random(60, 7, 1.0, new Random(1));
    IntStream.range(0, a.length).forEach(row -> a[row][2] += row < 20 ? 100 : 90);
    UnaryOperator<SpectralNorm> centre =
        norm ->
            norm.center(centering.equals("center")).standardize(centering.equals("standardize"));
    String[] files = {MatrixFiles.folder() + "/a.sum", MatrixFiles.folder() + "/b.sum"};
    Summaries.save(
        centre.apply(of(MatrixFiles.csv(Arrays.copyOfRange(a, 0, 20)), Route.AUTO)), files[0]);
    Summaries.save(
        centre.apply(of(MatrixFiles.csv(Arrays.copyOfRange(a, 20, 60)), Route.AUTO)), files[1]);
    SvdResult result = centre.apply(Summaries.stacked(LocalSpark.get(), files)).top(3);
    double[][] meant =
        centering.equals("none") ? a : LapackSvd.centred(a, centering.equals("standardize"));
    new LapackSvd(meant).assertHolds(result, 3);
    assertScores(result.withScores(Frames.of(a, Frames.Style.ARRAY), "pcs"), meant, result);
  }

  private static void assertScores(Dataset<Row> frame, double[][] meant, SvdResult result) {
    List<Row> rows = frame.select("pcs").collectAsList();
    assertThat(rows).hasSize(meant.length);
    for (int row = 0; row < meant.length; row++) {
      assertThat(((org.apache.spark.ml.linalg.Vector) rows.get(row).get(0)).toArray())
          .containsExactly(Matrices.times(result.vectors(), meant[row]), within(1e-10));
    }
  }

  @ParameterizedTest
  @EnumSource
  @Tag("slow")
  void aDatasetGetsItsScoresAsAColumn(Frames.Style style) {
    double[][] a = Matrices.random(30, 6, 0.4, new Random(2));
    Dataset<Row> frame = Frames.of(a, style);
    SvdResult result = SpectralNorm.of(frame).standardize(true).top(2);
    assertScores(result.withScores(frame, "pcs"), LapackSvd.centred(a, true), result);
  }

  @Test
  @Tag("slow")
  void scoresNeedTheSameColumns() {
    Dataset<Row> frame = Frames.of(Matrices.random(9, 3, 1.0, new Random(2)), Frames.Style.COLUMNS);
    SvdResult result = SpectralNorm.of(frame, "c0", "c1").top(1);
    assertThat(result.withScores(frame, "pcs").columns()).endsWith("c2", "pcs");
    assertThatThrownBy(() -> result.withScores(frame, "pcs", "c0"))
        .isInstanceOf(InputRefusedException.class)
        .hasMessageContaining("vectors have 2");
    assertThat(result.withScores(frame, "pcs", "c1", "c0").collectAsList())
        .isEqualTo(result.withScores(frame, "pcs").collectAsList());
    assertThatThrownBy(
            () -> SpectralNorm.of(frame).top(1).withScores(frame.toDF("x", "y", "z"), "pcs"))
        .hasMessageContaining("must have exactly one column \"c0\"");
    assertThatThrownBy(() -> result.withScores(frame, "C2"))
        .hasMessageContaining("already has a column");
  }

  @Test
  void theWholeSpectrumGivesTheConditionNumber() {
    SvdResult result = SpectralNorm.ofArray(Matrices.secondDifference(30)).spectrum();
    double[] exact =
        IntStream.rangeClosed(1, 30).mapToDouble(j -> 2 + 2 * Math.cos(j * Math.PI / 31)).toArray();
    assertThat(result.values()).containsExactly(exact, within(1e-12));
    assertThat(exact[0] / exact[29]).isBetween(result.conditionLower(), result.conditionUpper());
    assertThat(result.conditionUpper() / result.conditionLower()).isLessThan(1 + 1e-6);
    assertThat(result.effectiveRank())
        .isCloseTo(
            Math.exp(-Arrays.stream(exact).map(v -> v / 60 * Math.log(v / 60)).sum()),
            within(1e-9));
    assertThat(SpectralNorm.ofArray(new double[][] {{1, 2}, {2, 4}}).spectrum().conditionUpper())
        .isInfinite();
    assertThatThrownBy(
            () -> SpectralNorm.ofArray(Matrices.secondDifference(3)).top(2).effectiveRank())
        .isInstanceOf(IllegalStateException.class);
  }

  @Test
  @Tag("slow")
  void aCheckpointGivesTheSameBitsAndDoesNotGrow() throws IOException {
    String file = MatrixFiles.coordinates(Matrices.secondDifference(900), new Random(1));
    Path folder = MatrixFiles.folder().resolve("saved");
    IntFunction<SvdResult> saving =
        limit ->
            of(file, Route.STREAM)
                .maxIterations(limit)
                .checkpoint(folder.toString(), Duration.ofHours(1))
                .top(2);
    saving.apply(75);
    SvdResult resumed = saving.apply(90);
    SvdResult whole = of(file, Route.STREAM).maxIterations(90).top(2);
    assertThat(resumed).hasToString(whole.toString());
    assertThat(resumed.vectors()).isDeepEqualTo(whole.vectors());
    assertThat(resumed.run().passes()).isLessThan(50);
    try (Stream<Path> all = Files.walk(folder)) {
      assertThat(all.mapToLong(saved -> saved.toFile().length()).sum())
          .isLessThan(75L * 8 * 900 * Double.BYTES);
    }
  }
}
