package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sigmax.testing.Frames;
import dev.sigmax.testing.MatrixFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables and queries: on the command line, in jobs, and through the data source. */
@Tag("slow")
class QueryTest {
  private static final AtomicLong CALLS = new AtomicLong();

  private final SparkSession session = Frames.session();

  QueryTest() {
    session
        .sql(
            "SELECT * FROM VALUES (DATE '2026-03-01', 3, named_struct('y', 4), 'a'), (DATE"
                + " '2026-03-02', 6, named_struct('y', 8), 'b') AS t(day, X, inner, name)")
        .createOrReplaceTempView("sales");
  }

  private static double norm(String... words) throws IOException {
    Run run =
        Run.inProcess(
            Stream.concat(Stream.of("norm", "--json"), Stream.of(words)).toArray(String[]::new));
    assertThat(run.code()).as(run.err()).isZero();
    return run.json(0).get("norm").asDouble();
  }

  @Test
  void columnsAreChosenAsInAFileOrAsInSpark() throws IOException {
    assertThat(norm("--table", "sales")).isCloseTo(Math.sqrt(45), within(1e-13));
    assertThat(norm("--table", "sales", "--columns", "x,INNER.y"))
        .isCloseTo(Math.sqrt(125), within(1e-13));
    assertThat(
            norm(
                "--sql",
                "SELECT 1, x, 7 AS Seven FROM sales -- all",
                "--columns",
                "2-3",
                "--drop",
                "seven"))
        .isCloseTo(Math.sqrt(45), within(1e-13));
  }

  @Test
  void theScoresOfAQueryAreInItsOrder() {
    String scores = MatrixFiles.folder().resolve("scores").toString();

    Run run =
        Run.inProcess(
            "svd", "--sql", "SELECT x FROM sales ORDER BY x DESC;", "--scores-out", scores);

    assertThat(run.code()).as(run.err()).isZero();
    assertThat(
            session.read().parquet(scores).orderBy("row").selectExpr("scores[0]").collectAsList())
        .extracting(row -> row.getDouble(0))
        .containsExactly(6.0, 3.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          --table|none => 3 => none: Spark can't read it ([TABLE_OR_VIEW_NOT_FOUND]
          --table|nosuch.`/t` => 3 => its connector, from --packages
          --sql|DROP VIEW sales => 3 => a command is never run
          --sql|FROM sales INSERT INTO sales SELECT * => 3 => a command is never run
          --sql|SELECT x FROM sales WHERE x < 0 => 3 => the query has no rows
          --table|sales|--columns|y => 3 => has no column "y"
          --table|sales|a.csv => 2 => take the place of INPUT
          --table|sales|--sql|SELECT 1 => 2 => Give either --table or --sql
          --table|sales|--checkpoint|saved => 2 => --checkpoint is for files
          --json => 2 => 'INPUT', or else --table or --sql
          """)
  void mistakesAreNamed(String words, int code, String message) {
    Run run = Run.inProcess(("norm|" + words).split("\\|"));

    assertThat(run.err()).contains(message).doesNotContain("\tat ");
    assertThat(run.code()).isEqualTo(code);
    assertThat(session.table("sales").count()).isEqualTo(2);
  }

  @Test
  void valuesThatChangeBetweenPassesAreRefusedButRoundingIsNoChange() {
    UDF1<Double, Double> drift = step -> 1 + step * CALLS.incrementAndGet();
    session
        .udf()
        .register("drift", functions.udf(drift, DataTypes.DoubleType).asNondeterministic());
    // The first rows mislead the guess at the means, so the query is read twice.
    String query =
        "SELECT if(id < 64, 1e15, 1e12) AS time, id + drift(%s) AS x FROM range(0, 400, 1, 1)";

    Run changed = Run.inProcess("norm", "--center", "--sql", query.formatted("1e-6"));

    assertThat(changed.code()).isEqualTo(3);
    assertThat(changed.err()).contains("the query changed between two passes");
    assertThat(Run.inProcess("norm", "--center", "--sql", query.formatted("1e-16")).code())
        .isZero();
  }

  private static Job job(String lines) {
    Job job = new Job("");
    MatrixFiles.write(Path.of(job.file), "output: out\n" + lines.replace('|', '\n'));
    return job;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "${date}",
        "'${date}'",
        "date ${date}",
        "${year}-${month}-${day}",
        "/* it's */ ${date}"
      })
  void aDateIsADateInAQuery(String date) throws IOException {
    Job job = job("sql: SELECT x, inner.y FROM sales WHERE day = " + date);

    assertThat(job.run(2).json(0).path("norm").asDouble()).isCloseTo(10, within(1e-13));
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "stream"})
  void anInputWithoutAVersionIsComputedAgain(String route) throws IOException {
    Job job =
        job("table: x_${year}${month}${day}|incremental: true|options: {route: " + route + "}");
    session.sql("SELECT 3 AS x").createOrReplaceTempView("x_20260301");
    session.sql("SELECT 1 AS x").createOrReplaceTempView("x_20260302");
    job.run(1, 2);
    session.sql("SELECT 4 AS x").createOrReplaceTempView("x_20260302");

    JsonNode again = job.run(2).json(0);

    assertThat(again.path("norm").asDouble()).isCloseTo(5, within(1e-13));
    assertThat(again.path("input").asText()).isEqualTo("x_20260302");
    assertThat(job.run(2, "--dry-run").out()).contains("would be computed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          table: sales|input: a.csv => only one of input, table and sql
          sql: SELECT ${env:HOME} => is no variable
          table: sales|incremental: true => needs ${date} in it
          table: sales|options: {header: no} => line 3: header is for files
          """)
  void mistakesInAJobAreNamed(String lines, String message) {
    Run run = job(lines).run(1);

    assertThat(run.err()).contains(message);
    assertThat(run.code()).isEqualTo(2);
  }

  @Test
  void theDataSourceGivesARowForEachValue() {
    session.sql(
        "CREATE OR REPLACE TEMPORARY VIEW whole USING sigmax OPTIONS (path"
            + " 'examples/second-difference.csv', max_iterations 500)");
    Row whole = session.sql("SELECT norm, rows, status, size(vector) FROM whole").first();
    List<Row> top =
        session
            .read()
            .format("sigmax")
            .option("K", 2)
            .load("examples/second-difference.csv")
            .select("k", "value")
            .collectAsList();

    assertThat(whole.getDouble(0)).isCloseTo(2 + 2 * Math.cos(Math.PI / 9), within(1e-13));
    assertThat(whole.mkString(" ")).endsWith(" 8 converged 8");
    assertThat(top).extracting(row -> row.getInt(0)).containsExactly(1, 2);
    assertThat(top.get(1).getDouble(1)).isCloseTo(2 + 2 * Math.cos(2 * Math.PI / 9), within(1e-12));
    assertThatThrownBy(
            () ->
                session.read().format("sigmax").option("sql", "SELECT double(NULL)").load().first())
        .hasMessageContaining("Use the option missing 'zero'");
  }
}
