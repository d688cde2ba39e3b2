package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sigmax.testing.ExactDrift;
import dev.sigmax.testing.Frames;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;

class CompareCommandTest {
  /** Independent readings in the columns a, b and c, less those that the header lacks. */
  static String table(String header, int rows, long seed, Consumer<double[]> fault) {
    double[][] a = Matrices.random(rows, 4, 1.0, new Random(seed));
    Stream.of(a).forEach(fault);
    return header
        + "\n"
        + MatrixFiles.table(
            Stream.of(a)
                .map(
                    row ->
                        Stream.of(header.split(","))
                            .mapToDouble(name -> row[name.charAt(0) - 'a'])
                            .toArray())
                .toArray(double[][]::new),
            ",",
            "\n");
  }

  private static String file(String header, long seed, Consumer<double[]> fault) {
    return MatrixFiles.text("day.csv", table(header, 400, seed, fault));
  }

  private final String reference = file("a,b,c", 1, row -> {});

  private Run compare(String... words) {
    return Run.inProcess(
        Stream.concat(Stream.of("compare", "--reference", reference), Stream.of(words))
            .toArray(String[]::new));
  }

  @Test
  void itReadsEachOnceAndThePageHasEveryField() throws IOException {
    JsonNode result = compare("--json", file("a,b,c", 2, row -> row[1] = 7)).json(0);
    double share = 3.0 / 400;

    assertThat(result.get("passes").asInt()).isEqualTo(2);
    assertThat(result.get("summary").asText())
        .startsWith("b has stopped varying. b is stuck, and has moved up by");
    assertThat(result.get("grew").asBoolean(true)).isFalse();
    assertThat(result.at("/stretch_columns/0/name").asText()).isEqualTo("b");
    assertThat(result.get("expected_stretch").asDouble())
        .isCloseTo((1 + Math.sqrt(2 * share - share * share)) / (1 - share), within(1e-12));
    assertThat(result.get("expected_mean_shift").asDouble())
        .isCloseTo(Math.sqrt(2 * share), within(1e-12));
    String docs =
        Files.readString(Path.of("docs/drift.md")) + Files.readString(Path.of("docs/norm.md"));
    result.fieldNames().forEachRemaining(field -> assertThat(docs).contains("`" + field + "`"));
  }

  @Test
  void columnsAreMatchedByNameAndTheOthersAreReported() throws IOException {
    String current = file("d,c,a", 1, row -> {});
    JsonNode result = compare("--json", current).json(0);

    assertThat(result.at("/stretch/upper").asDouble()).isBetween(1.0, 1 + 1e-8);
    assertThat(result.at("/mean_shift/upper").asDouble()).isLessThan(1e-8);
    assertThat(result.get("added_columns")).hasToString("[\"d\"]");
    assertThat(result.get("removed_columns")).hasToString("[\"b\"]");
    assertThat(compare("--strict", current).code()).isEqualTo(3);
    assertThat(compare(file("d", 1, row -> {})).err())
        .contains("has none of the reference's columns");
  }

  @Test
  void idsAreMatchedTooAndAnAbsentOneHoldsZeros() throws IOException {
    String before = MatrixFiles.text("a.csv", "u1,x,1\nu2,y,2\nu3,x,4\nu3,y,1\n");
    String after = MatrixFiles.text("b.csv", "v1,y,3\nv2,z,1\nv3,y,5\n");
    JsonNode result =
        Run.inProcess("compare", "--json", "--format", "triplets", "--reference", before, after)
            .json(0);
    ExactDrift exact =
        new ExactDrift(
            new double[][] {{1, 0, 0}, {0, 2, 0}, {4, 1, 0}},
            new double[][] {{0, 3, 0}, {0, 0, 1}, {0, 5, 0}});

    assertThat(result.at("/stretch/value").asDouble())
        .isCloseTo(exact.lapackStretch(), within(1e-9));
    assertThat(result.at("/mean_shift/value").asDouble())
        .isCloseTo(exact.lapackShift(), within(1e-9));
    assertThat(result.get("added_columns")).hasToString("[\"z\"]");
    assertThat(result.get("expected_stretch").isNull()).isTrue();
  }

  @Test
  void aWildValueThatHidesItsColumnIsNamed() {
    String current = MatrixFiles.text("day.csv", table("a,b,c", 400, 2, row -> {}) + "\n0,0,9999");
    assertThat(compare(current).err()).contains("The range of c has grown by a factor of");
  }

  @Test
  void queriesAndTheDataSourceGiveTheSameAnswer() throws IOException {
    String current = file("a,b,c", 2, row -> row[2] += row[0] * 3);
    double stretch = compare("--json", current).json(0).at("/stretch/value").asDouble();
    SparkSession session = Frames.session();
    session
        .read()
        .option("header", true)
        .option("inferSchema", true)
        .csv(reference)
        .createOrReplaceTempView("before");
    Row row =
        session
            .read()
            .format("sigmax")
            .option("reference_table", "before")
            .load(current)
            .selectExpr("stretch.value", "drifted")
            .first();

    assertThat(row.getDouble(0)).isCloseTo(stretch, within(1e-9));
    assertThat(row.getBoolean(1)).isTrue();
    assertThat(
            Run.inProcess(
                    "compare", "--json", "--reference-sql", "select c, b, a from before", current)
                .json(0)
                .at("/stretch/value")
                .asDouble())
        .isCloseTo(stretch, within(1e-9));
    assertThat(Run.inProcess("compare", current).code()).isEqualTo(2);
  }
}
