package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.Missing;
import dev.sigmax.NormResult;
import dev.sigmax.Route;
import dev.sigmax.SpectralNorm;
import dev.sigmax.SvdResult;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.testing.Frames;
import dev.sigmax.testing.LapackSvd;
import dev.sigmax.testing.LocalSpark;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A few columns, spread among very many empty ones, against LAPACK on those few. */
class EmptyColumnsTest {
  private static final int USED = 12;
  private static final double[][] A = Matrices.random(40, USED, 0.6, new Random(1));

  private static int place(int col, int cols) {
    return (int) ((col + 1L) * (cols - 1) / USED);
  }

  private static String file(double[][] a, int cols, String field) {
    StringBuilder lines = new StringBuilder();
    Block block = Matrices.block(a);
    block.forEachNonzero(
        (row, col, value) ->
            lines.append(
                "%s %s %s%s\n"
                    .formatted(
                        row + 1,
                        place(col, cols) + 1,
                        value,
                        field.equals("complex") ? " " + value : "")));
    return MatrixFiles.text(
        "a.mtx",
        "%%MatrixMarket matrix coordinate "
            + field
            + " general\n"
            + a.length
            + " "
            + cols
            + " "
            + block.nonzeros()
            + "\n"
            + lines);
  }

  private static SpectralNorm of(int cols) {
    return SpectralNorm.ofFiles(LocalSpark.get(), file(A, cols, "real"));
  }

  private static double[] used(double[] x) {
    return IntStream.range(0, USED).mapToDouble(col -> x[place(col, x.length)]).toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "AUTO, none, 400000000",
    "GRAM, center, 16777216",
    "STREAM, standardize, 16777216",
    "STREAM, none, 16777216",
    "DRIVER, center, 16777216"
  })
  void theyChangeNoValueAndFitOnEveryRoute(Route route, String centering, int cols) {
    SpectralNorm matrix =
        of(cols)
            .route(route)
            .center(!centering.equals("none"))
            .standardize(centering.equals("standardize"));
    double[] values =
        new LapackSvd(
                centering.equals("none")
                    ? A
                    : LapackSvd.centred(A, centering.equals("standardize")))
            .values;

    SvdResult result = matrix.top(5);

    for (int j = 0; j < 5; j++) {
      assertThat(values[j]).isBetween(result.lower()[j], result.upper()[j]);
    }
    assertThat(List.of(result.run().cols(), result.run().usedCols(), result.converged()))
        .containsExactly(cols, USED, true);
    assertThat(route == Route.STREAM || result.proved()).isTrue();
    assertThat(matrix.explain().route()).isEqualTo(result.run().route());
  }

  @Test
  void vectorsKeepTheirLengthAlsoBeyondTheRank() {
    int cols = 1100;
    double[][] wide = new double[A.length][cols];
    Matrices.block(A).forEachNonzero((row, col, value) -> wide[row][place(col, cols)] = value);

    SvdResult result = of(cols).top(15);

    new LapackSvd(wide).assertHolds(result, 15);
    assertThat(result.vector(14)).isEqualTo(result.vectors()[14]);
  }

  @Test
  void aStartHasTheFullLengthAndMayMissEveryEntry() {
    NormResult cold = of(5000).route(Route.STREAM).estimate();
    NormResult warm = of(5000).route(Route.STREAM).start(cold.vector()).estimate();
    NormResult lost = of(5000).start(Vectors.axis(5000, 0)).estimate();

    assertThat(Matrices.length(Matrices.times(A, used(cold.vector()))))
        .isCloseTo(cold.norm(), within(1e-12));
    assertThat(List.of(warm, lost))
        .allMatch(
            result ->
                result.converged()
                    && result.upper() >= cold.lower()
                    && result.lower() <= cold.upper());
    assertThatThrownBy(of(5000).start(new double[] {1, 2})::estimate)
        .hasMessageContaining("has 5000 columns");
  }

  @Test
  void aComplexColumnStaysWhole() {
    SvdResult result = SpectralNorm.ofFiles(LocalSpark.get(), file(A, 100_000, "complex")).top(3);

    assertThat(Math.sqrt(2) * new LapackSvd(A).values[2])
        .isBetween(result.lower()[2], result.upper()[2]);
    assertThat(List.of(result.run().usedCols(), result.vector(0).length))
        .containsExactly(USED, 200_000);
  }

  @Test
  void aCheckpointGoesOnToTheSameBits() {
    SpectralNorm matrix = of(50_000).route(Route.STREAM).partitions(9).center(true);
    NormResult whole = matrix.estimate();

    matrix.checkpoint(MatrixFiles.folder().toString(), Duration.ZERO).estimate();
    NormResult resumed = matrix.estimate();

    assertThat(resumed.resumed()).isTrue();
    assertThat(resumed).hasToString(whole.toString());
  }

  @Test
  void filesAndScoresHaveEveryColumnInItsPlace() throws IOException {
    int cols = 3000;
    Path out = MatrixFiles.folder();
    Run run =
        Run.inProcess(
            "svd",
            "-k2",
            "--center",
            "--json",
            "--vectors-out=" + out.resolve("v.csv"),
            "--scores-out=" + out.resolve("scores"),
            file(A, cols, "real"));

    double[] x =
        Files.readAllLines(out.resolve("v.csv")).stream()
            .skip(1)
            .mapToDouble(line -> Double.parseDouble(line.split(",")[1]))
            .toArray();
    assertThat(x).hasSize(cols);
    assertThat(Matrices.length(used(x))).isCloseTo(1, within(1e-12));
    assertThat(run.json(0).get("used_cols").asInt()).isEqualTo(USED);
    assertThat(
            Frames.session()
                .read()
                .parquet(out.resolve("scores").toString())
                .sort("row")
                .collectAsList()
                .stream()
                .mapToDouble(row -> row.<Double>getList(1).get(0))
                .toArray())
        .containsExactly(Matrices.times(LapackSvd.centred(A, false), used(x)), within(1e-12));
  }

  @Test
  void aNewRowMayUseOtherColumns() {
    int cols = 1 << 18;
    List<Vector> rows =
        Stream.of(A)
            .<Vector>map(
                row ->
                    new SparseVector(
                        cols, IntStream.range(0, USED).map(col -> place(col, cols)).toArray(), row))
            .toList();
    SvdResult result = SpectralNorm.of(frame(rows)).missing(Missing.DROP_ROW).top(1);
    int[] places = {0, place(0, cols)};

    List<Row> scored =
        result
            .withScores(
                frame(
                    List.of(
                        new SparseVector(cols, places, new double[] {5, 2}),
                        new SparseVector(cols, places, new double[] {Double.NaN, 2}))),
                "s")
            .collectAsList();

    assertThat(result.proved()).isTrue();
    assertThat(scored.get(0).<Vector>getAs("s").apply(0))
        .isEqualTo(2 * result.vector(0)[places[1]]);
    assertThat(scored.get(1).<Vector>getAs("s")).isNull();
  }

  private static Dataset<Row> frame(List<Vector> rows) {
    return Frames.session()
        .createDataFrame(
            rows.stream().map(RowFactory::create).toList(),
            new StructType().add("x", SQLDataTypes.VectorType()));
  }

  @ParameterizedTest
  @CsvSource({
    "GRAM, false, 30",
    "GRAM, true, 30",
    "STREAM, false, 30",
    "DRIVER, true, 30",
    "DRIVER, false, 2",
    "GRAM, false, 2"
  })
  void everyRunCountsTheColumnsWithAnEntry(Route route, boolean center, int rows) {
    double[][] a = Matrices.random(rows, 9, 1.0, new Random(1));
    for (double[] row : a) {
      row[2] = 0;
      row[5] = 7;
    }

    assertThat(
            SpectralNorm.ofFiles(LocalSpark.get(), MatrixFiles.csv(a))
                .route(route)
                .center(center)
                .estimate()
                .usedCols())
        .isEqualTo(8);
    assertThat(SpectralNorm.ofArray(a).center(center).estimate().usedCols()).isEqualTo(8);
  }
}
