package dev.sigmax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sigmax.testing.Frames;
import dev.sigmax.testing.LapackSvd;
import dev.sigmax.testing.LocalSpark;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import dev.sigmax.testing.Textbook;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ModelTest {
  private static double[][] vectorsOf(SvdModel model) {
    return IntStream.range(0, model.count()).mapToObj(model::vector).toArray(double[][]::new);
  }

  private static SpectralNorm on(double[][] a, Route route, Random random) {
    if (route == Route.AUTO) {
      return SpectralNorm.ofArray(a);
    }
    return SpectralNorm.of(
            Frames.of(a, random.nextBoolean() ? Frames.Style.ARRAY : Frames.Style.COLUMNS)
                .repartition(3))
        .route(route);
  }

  @Property(tries = 40, seed = "7")
  @net.jqwik.api.Tag("slow")
  void theFitsOwnRowsGetTheScoresOfTheFilledAndNormalisedMatrix(
      @ForAll long seed, @ForAll Route route) {
    Random random = new Random(seed);
    String how = List.of("none", "rows", "columns", "degree").get(random.nextInt(4));
    int centring = random.nextInt(3);
    double scale = Math.scalb(1.0, List.of(0, 0, 600, -600).get(random.nextInt(4)));
    double[][] a =
        Matrices.times(
            scale,
            Matrices.random(
                12 + random.nextInt(30),
                4 + random.nextInt(20),
                random.nextBoolean() ? 1 : 0.2,
                random));
    for (int row = 0; row < a.length; row++) {
      a[row] = DoubleStream.of(a[row]).map(x -> how.equals("degree") ? Math.abs(x) : x).toArray();
      a[row][random.nextInt(a[0].length)] =
          row % 4 == 1 ? Double.NaN : scale * (1 + random.nextDouble());
    }
    double[][] prepared = Textbook.normalised(Textbook.filled(a), how);
    double unit = how.equals("none") && centring < 2 ? scale : 1;
    double[][] plain = Matrices.times(how.equals("none") ? 1 / scale : 1, prepared);
    double[][] meant = centring == 0 ? plain : LapackSvd.centred(plain, centring == 2);

    SvdResult result =
        on(a, route, random)
            .missing(Missing.MEAN)
            .normalize(how)
            .center(centring == 1)
            .standardize(centring == 2)
            .tolerance(1e-10)
            .top(3);
    SvdModel model = SvdModel.fromBytes(result.model().toBytes());

    double norm = Matrices.lapackNorm(meant);
    assertThat(result.converged()).isTrue();
    assertThat(norm)
        .isBetween(model.lower()[0] / unit * (1 - 1e-14), model.upper()[0] / unit * (1 + 1e-14));
    double t2 = 0;
    for (int row = 0; row < a.length; row++) {
      assertThat(Matrices.times(1 / unit, new double[][] {model.scores(a[row])})[0])
          .containsExactly(Matrices.times(vectorsOf(model), meant[row]), within(1e-12 * norm));
      assertThat(model.residual(a[row]) / unit)
          .isCloseTo(Textbook.residual(meant[row], vectorsOf(model)), within(1e-11 * norm));
      t2 += model.t2(a[row]);
    }
    assertThat(t2).isCloseTo(3.0 * (a.length - 1), within(1e-6));
  }

  @ParameterizedTest
  @EnumSource(Route.class)
  void normalisedBoundsHoldTheExactValues(Route route) {
    Random random = new Random(1);
    double[][] graph =
        Stream.of(Matrices.random(60, 40, 0.3, random))
            .map(row -> DoubleStream.of(row).map(Math::abs).toArray())
            .toArray(double[][]::new);
    double[][] parallel =
        IntStream.range(0, 49)
            .mapToObj(i -> new double[] {i + 0.1, 0, -3 * (i + 0.1)})
            .toArray(double[][]::new);

    NormResult degree = on(graph, route, random).normalize("degree").tolerance(1e-11).estimate();
    NormResult rows = on(parallel, route, random).normalize("rows").estimate();

    assertThat(1.0).isBetween(degree.lower(), degree.upper());
    assertThat(7.0).isBetween(rows.lower(), rows.upper());
    assertThat(degree.proved() && degree.converged()).isTrue();
  }

  @Property(tries = 24, seed = "3")
  void theVarianceChoosesTheLeastCount(@ForAll long seed, @ForAll Route route) {
    Random random = new Random(seed);
    int cols = 5 + random.nextInt(300);
    double fall = 0.3 + random.nextDouble();
    double[] values =
        IntStream.rangeClosed(1, Math.min(cols, 200))
            .mapToDouble(j -> Math.pow(j, -fall))
            .toArray();
    double[][] a = Matrices.withSingularValues(200, cols, values, random);
    double share = 0.3 + 0.6 * random.nextDouble();
    double[] sums = DoubleStream.of(values).map(x -> x * x).toArray();
    Arrays.parallelPrefix(sums, Double::sum);
    int least =
        1 + (int) DoubleStream.of(sums).filter(sum -> sum < share * sums[sums.length - 1]).count();

    SvdResult result =
        (route == Route.AUTO
                ? SpectralNorm.ofArray(a)
                : SpectralNorm.ofFiles(LocalSpark.get(), MatrixFiles.npy(a, false)).route(route))
            .topByVariance(share);

    assertThat(result.values()).hasSize(least);
    for (int j = 0; j < least; j++) {
      assertThat(values[j]).isBetween(result.lower()[j] - 1e-14, result.upper()[j] + 1e-14);
      assertThat(Matrices.length(Matrices.times(a, result.vector(j))))
          .isCloseTo(values[j], withinPercentage(1e-4));
    }
    assertThat(result.notices()).isEmpty();
  }

  @Test
  void aStreamGrowsItsCountWithoutStartingAgain() {
    double[] values = IntStream.rangeClosed(1, 900).mapToDouble(j -> Math.pow(j, -0.7)).toArray();
    double[][] a = new double[900][900];
    IntStream.range(0, 900).forEach(j -> a[j][j] = values[j]);
    SpectralNorm norm =
        SpectralNorm.ofFiles(LocalSpark.get(), MatrixFiles.npy(a, false)).route(Route.STREAM);

    SvdResult chosen = norm.topByVariance(0.925);
    SvdResult told = norm.top(chosen.values().length);

    assertThat(chosen.values().length).isBetween(64, 127);
    assertThat(chosen.run().passes()).isLessThanOrEqualTo(told.run().passes() * 3 / 2);
  }

  @Test
  void aRunThatChoosesItsCountResumesWithTheSameBits() {
    double[][] a = new double[500][500];
    IntStream.range(0, 500).forEach(j -> a[j][j] = Math.pow(j + 1, -0.6));
    String file = MatrixFiles.npy(a, false);
    String folder = MatrixFiles.folder().toString();
    Supplier<SpectralNorm> norm =
        () ->
            SpectralNorm.ofFiles(LocalSpark.get(), file).route(Route.STREAM).missing(Missing.MEAN);
    SvdResult whole = norm.get().topByVariance(0.8);

    norm.get()
        .checkpoint(folder, Duration.ZERO)
        .maxIterations(whole.run().iterations() / 2)
        .topByVariance(0.8);
    SvdResult resumed = norm.get().checkpoint(folder, Duration.ZERO).topByVariance(0.8);

    assertThat(resumed.run().resumed()).isTrue();
    assertThat(resumed.upper()).containsExactly(whole.upper());
  }

  @Test
  void aShareOnTheEdgeIsSaidToBeOpen() {
    double[][] a = {{1, 0, 0}, {0, 1, 0}, {0, 0, 0}, {0, 0, 0}};

    SvdResult half = SpectralNorm.ofArray(a).topByVariance(0.5);

    assertThat(half.values()).hasSize(1);
    assertThat(half.notices())
        .singleElement()
        .asString()
        .contains("leave the choice of k = 1 open");
    assertThat(SpectralNorm.ofArray(a).topByVariance(1).values()).hasSize(2);
    assertThat(SpectralNorm.ofArray(new double[3][2]).topByVariance(0.9).values())
        .containsExactly(0);
  }

  @Test
  void aHugeMeanAndAConstantColumnCostNoDigits() {
    double[][] a = {{1e15 + 1, 5, 0}, {1e15 - 1, 5, 0}, {1e15, Double.NaN, 0}};

    SvdModel model = SpectralNorm.ofArray(a).missing(Missing.MEAN).standardize(true).top(1).model();

    assertThat(model.mean()).containsExactly(1e15, 5, 0);
    assertThat(model.scale()).containsExactly(new double[] {1, 1, 1}, within(1e-15));
    assertThat(model.scores(new double[] {1e15 + 3, 8, 4}))
        .containsExactly(new double[] {3}, within(1e-14));
    assertThat(model.residual(new double[] {1e15 + 3, 8, 4})).isCloseTo(5, within(1e-14));
    assertThat(model.restore(new double[] {3})).containsExactly(1e15 + 3, 5, 0);
  }

  @Test
  void whatCannotBePreparedIsRefused() {
    assertThatThrownBy(
            () -> SpectralNorm.ofArray(new double[][] {{1, -2}}).normalize("degree").estimate())
        .hasMessageContaining("column 2 has a negative entry");
    assertThatThrownBy(
            () ->
                SpectralNorm.ofArray(new double[][] {{1, Double.NaN}})
                    .missing(Missing.MEAN)
                    .estimate())
        .hasMessageContaining("column 2 has no cell");
    SvdModel model = SpectralNorm.ofArray(new double[][] {{1, 2}}).top(1).model();
    assertThatThrownBy(() -> model.scores(new double[] {1, Double.NaN}))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void everyDamagedByteAndALaterVersionAreRefused() {
    byte[] bytes =
        SpectralNorm.ofArray(new double[][] {{1, 2}, {3, 5}}).center(true).top(1).model().toBytes();
    for (int at = 0; at < bytes.length; at++) {
      byte[] flipped = bytes.clone();
      flipped[at] ^= 0x41;
      for (byte[] damaged : List.of(flipped, Arrays.copyOf(bytes, at))) {
        assertThatThrownBy(() -> SvdModel.fromBytes(damaged))
            .isInstanceOf(InputRefusedException.class)
            .hasMessageContaining("damaged");
      }
    }
    bytes[7] = 2;
    CRC32 sum = new CRC32();
    sum.update(bytes, 0, bytes.length - 4);
    ByteBuffer.wrap(bytes).putInt(bytes.length - 4, (int) sum.getValue());
    assertThatThrownBy(() -> SvdModel.fromBytes(bytes))
        .hasMessageContaining("version 2")
        .hasMessageContaining("later release");
  }

  /**
   * It was fitted to the rows (13, 4), (7, −4) and (10, NA) of the columns x and y, centred and
   * with means filled in.
   */
  @Test
  void aStoredModelOfVersion1StillScores() {
    SvdModel model = SvdModel.load("src/test/resources/models/1/centred.model");

    assertThat(model.columnNames()).containsExactly("x", "y");
    assertThat(model.values()).containsExactly(new double[] {Math.sqrt(50)}, within(1e-14));
    assertThat(model.whitenedScores(new double[] {Double.NaN, 10}))
        .containsExactly(new double[] {8 / 5.0}, within(1e-14));
    assertThat(model.residual(new double[] {Double.NaN, 10})).isCloseTo(6, within(1e-13));
  }

  @Test
  void bothSidesOfAGraphJoinBackByTheirIds() {
    Dataset<Row> edges =
        Frames.session()
            .sql(
                "SELECT * FROM VALUES (-1, 2, 3.0), (2, 7, 4.0), (7, 2, 4.0) AS t(src, dst,"
                    + " weight)");
    SvdModel model =
        SpectralNorm.of(edges, new FileOptions().format("triplets").undirected(true))
            .top(3)
            .model();

    Dataset<Row> left = Scoring.of(model).rowFactors(edges).toDF("i", "u");
    Dataset<Row> right = Scoring.of(model).columnFactors(edges.sparkSession()).toDF("j", "v");

    assertThat(
            left.crossJoin(right)
                .selectExpr(
                    "i",
                    "j",
                    "round(aggregate(zip_with(u, v, (a, b) -> a * b), 0D, (s, x) -> s + x), 9) AS"
                        + " a")
                .where("a != 0")
                .collectAsList())
        .containsExactlyInAnyOrder(
            RowFactory.create(-1, 2, 3.0),
            RowFactory.create(2, -1, 3.0),
            RowFactory.create(2, 7, 4.0),
            RowFactory.create(7, 2, 4.0));
  }
}
