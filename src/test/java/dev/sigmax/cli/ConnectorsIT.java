package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.testing.MatrixFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Iceberg and Delta tables, through their connectors on an installed Spark. */
@Tag("cluster")
class ConnectorsIT extends InCheckout {
  /** It runs jobs and SQL in turn. One JVM serves all, since each start takes half a minute. */
  private static final String DRIVER =
      """
      import sys, pyspark.sql
      spark = pyspark.sql.SparkSession.builder.getOrCreate()
      for step in sys.argv[1:]:
          if step.endswith(".yaml"):
              words = spark._jvm.java.util.regex.Pattern.compile(" ").split(
                  "run --json --from 2026-03-01 --to 2026-03-02 " + step)
              spark._jvm.dev.sigmax.cli.Main.main(words)
          else:
              spark.sql(step)
      """;

  private Run inOneSession(String jars, String... steps) throws Exception {
    ProcessBuilder driver =
        submit(jars + "," + Path.of("target/sigmax.jar").toAbsolutePath(), "--master=local[2]");
    driver.command().set(0, Programs.of("spark-submit").toString());
    Stream.of(
            "ui.enabled=false",
            "log.level=OFF",
            "sql.shuffle.partitions=1",
            "databricks.delta.snapshotPartitions=1",
            "sql.extensions=io.delta.sql.DeltaSparkSessionExtension",
            "sql.catalog.spark_catalog=org.apache.spark.sql.delta.catalog.DeltaCatalog",
            "sql.catalog.lake=org.apache.iceberg.spark.SparkCatalog",
            "sql.catalog.lake.type=hadoop",
            "sql.catalog.lake.warehouse=" + work)
        .forEach(setting -> driver.command().add("--conf=spark." + setting));
    driver.command().add(MatrixFiles.write(work.resolve("driver.py"), DRIVER));
    driver.command().addAll(List.of(steps));
    driver.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    return Run.of(Programs.withInstalledSpark(driver));
  }

  @Test
  void aJobComputesAgainOnlyForANewVersionAndAFolderGivesItsCommand() throws Exception {
    Programs.of("spark-submit");
    String jars = "--jars=" + String.join(",", Programs.jars("connectors"));
    String delta = "delta.`" + work + "/d%s`";
    String rows = " AS SELECT * FROM VALUES (3), (4), (12) AS t(x)";
    MatrixFiles.write(work.resolve("iceberg.yaml"), "table: lake.db.t${day}\noutput: one");
    MatrixFiles.write(
        work.resolve("delta.yaml"), "table: " + delta.formatted("${day}") + "\noutput: two");

    Run run =
        inOneSession(
            jars,
            "CREATE TABLE lake.db.t01" + rows,
            "CREATE TABLE lake.db.t02 TBLPROPERTIES ('write.delete.mode' = 'merge-on-read')" + rows,
            "CREATE TABLE " + delta.formatted("01") + " USING delta" + rows,
            "CREATE TABLE " + delta.formatted("02") + " USING delta" + rows,
            "iceberg.yaml",
            "delta.yaml",
            "DELETE FROM lake.db.t02 WHERE x = 12",
            "DELETE FROM " + delta.formatted("02") + " WHERE x = 12",
            "iceberg.yaml",
            "delta.yaml");

    assertThat(run.out()).as(run.err()).hasLineCount(8);
    for (int line = 0; line < 8; line++) {
      assertThat(run.json(line).get("norm").asDouble())
          .isCloseTo(line == 5 || line == 7 ? 5 : 13, within(1e-13));
      assertThat(run.json(line).has("reused")).isEqualTo(line == 4 || line == 6);
    }
    assertThatTheAdviceWorks(work.resolve("db/t02"), jars);
  }

  /** With the jars that the package stands for, which are here already. */
  private void assertThatTheAdviceWorks(Path folder, String jars) throws Exception {
    String advice = Run.inProcess("norm", folder.toString()).err().strip();
    String command =
        "./submit.sh --packages org.apache.iceberg:iceberg-spark-runtime-4.1_2.13:1.11.0";
    assertThat(advice).contains("with SPARK_HOME set to a Spark 4.1, run: " + command);
    ProcessBuilder shell = submit();
    shell.command(
        "bash",
        "-c",
        "\"$0\" \"$1\"" + advice.substring(advice.indexOf(command) + command.length()),
        home + "/submit.sh",
        jars);

    Run run = Run.of(Programs.withInstalledSpark(shell));

    assertThat(run.out()).as(run.err()).startsWith("norm    5\n");
  }
}
