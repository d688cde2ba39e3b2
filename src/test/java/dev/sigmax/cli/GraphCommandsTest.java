package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sigmax.testing.Frames;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands eig and radius, and what svd says of graphs and of collinear columns. */
class GraphCommandsTest {
  private static Run run(String line) {
    return Run.inProcess(line.split(" "));
  }

  private static String cycle(int nodes) {
    return MatrixFiles.text(
        "cycle.csv",
        IntStream.range(0, nodes)
            .mapToObj(
                node ->
                    "n"
                        + node
                        + ",n"
                        + (node + 1) % nodes
                        + ","
                        + (node < nodes / 2 ? 1 : 4)
                        + "\n")
            .collect(Collectors.joining()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"radius", "eig --undirected --normalize degree"})
  void thePageHasEveryFieldAndEachNodeHasARow(String command) throws IOException {
    Path vectors = MatrixFiles.folder().resolve("v.csv");
    JsonNode result =
        run(command + " --format triplets --json examples/links.csv --vectors-out " + vectors)
            .json(0);
    String docs =
        Files.readString(Path.of("docs/graphs.md")) + Files.readString(Path.of("docs/norm.md"));

    result.fieldNames().forEachRemaining(field -> assertThat(docs).contains("`" + field + "`"));
    assertThat(result.has("norm")).isFalse();
    assertThat(Files.readAllLines(vectors))
        .hasSize(12)
        .anyMatch(line -> line.startsWith("advert,"))
        .anyMatch(line -> line.startsWith("pay,"));
    assertThat(run(command + " --format triplets --explain examples/links.csv").out())
        .contains("about 11 x 11");
  }

  @Test
  void aLongWeightedCycleKeepsItsBracket() throws IOException {
    Run run = run("radius --format triplets --json --max-iterations 500 " + cycle(400));

    assertThat(run.code()).isEqualTo(4);
    assertThat(2.0)
        .isBetween(run.json(0).get("lower").asDouble(), run.json(0).get("upper").asDouble());
  }

  @ParameterizedTest
  @ValueSource(strings = {"radius", "eig -k 2 --undirected --normalize degree"})
  @Tag("slow")
  void aResumedRunHasTheSameBits(String command) throws IOException {
    String line =
        command
            + " --format triplets --json --route stream "
            + cycle(command.length() < 9 ? 4 : 90);
    String saving = line + " --checkpoint-interval 0 --checkpoint " + MatrixFiles.folder();
    JsonNode whole = run(line).json(0);
    assertThat(run(saving + " --max-iterations 9").code()).isEqualTo(4);
    JsonNode resumed = run(saving).json(0);

    assertThat(resumed.get("resumed").asBoolean()).isTrue();
    assertThat(resumed.get("passes").asInt()).isLessThan(whole.get("passes").asInt());
    assertThat(resumed.findValues("upper")).isNotEmpty().isEqualTo(whole.findValues("upper"));
  }

  @Test
  void eachCommandPointsToTheOneThatFits() {
    assertThat(run("eig --format triplets examples/links.csv").err())
        .contains("is not symmetric: entry (\"", "--undirected");
    assertThat(run("radius examples/sensors/2026-03-01.csv --route stream").err())
        .contains("is 480 x 5", "--format triplets");
    assertThat(run("radius --missing drop-row examples/second-difference.csv").code()).isEqualTo(3);
    assertThat(run("svd --format triplets --undirected examples/links.csv").err())
        .contains("use eig");
    assertThat(run("svd --format triplets " + MatrixFiles.text("a.csv", "1,2\n2,1\n")).err())
        .contains("use eig");
    assertThat(run("svd --format triplets examples/links.csv").err()).doesNotContain("eig");
  }

  @Test
  @Tag("slow")
  void sqlJoinsTheVectorBackToTheNodes() {
    SparkSession session = Frames.session();
    session.sql(
        "create or replace temporary view edges as select * from values (1, 2), (2, 1), (2, 2), (5,"
            + " 2), (2, 9) as t(src, dst)");
    Dataset<Row> radius =
        session
            .read()
            .format("sigmax")
            .option("command", "radius")
            .option("format", "triplets")
            .option("table", "edges")
            .load();
    Dataset<Row> values =
        session
            .read()
            .format("sigmax")
            .option("command", "eig")
            .option("which", "smallest")
            .option("k", 1)
            .option("format", "triplets")
            .option("undirected", true)
            .option("table", "edges")
            .load();

    assertThat(radius.first().<Double>getAs("radius"))
        .isCloseTo((1 + Math.sqrt(5)) / 2, within(2e-6));
    assertThat(
            radius
                .selectExpr("inline(arrays_zip(ids, vector))")
                .where("vector < 1e-4")
                .first()
                .getString(0))
        .isEqualTo("9");
    assertThat(values.first().<Double>getAs("value"))
        .isCloseTo((1 - Math.sqrt(13)) / 2, within(1e-12));
  }

  @Test
  void svdNamesTheColumnsThatGoTogether() throws IOException {
    double[][] a = Matrices.random(50, 4, 1.0, new Random(1));
    Stream.of(a).forEach(row -> row[3] = row[0] + 1000 * row[1] + 1e-5 * row[3]);
    Stream.of(a).forEach(row -> row[1] *= 1000);
    Stream.of(a).forEach(row -> row[3] += 999 * row[0]);
    String file =
        MatrixFiles.text("a.csv", "net,tax,age,total\n" + MatrixFiles.table(a, ",", "\n"));
    JsonNode result = run("svd --all --standardize --json " + file).json(0);

    assertThat(result.get("tied_columns").findValuesAsText("name"))
        .containsExactlyInAnyOrder("net", "tax", "total");
    assertThat(result.at("/vif/2/value").asDouble()).isBetween(1.0, 1.3);
    assertThat(result.at("/vif/3/value").asDouble()).isBetween(1e16, 4e16);
    assertThat(run("svd --all " + file).out()).containsPattern("ties together \\S+ total [-+] ");
  }
}
