package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.testing.MatrixFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Iceberg and Delta tables, through their connectors on an installed Spark. */
@Tag("cluster")
class ConnectorsIT extends InCheckout {
  private final List<String> settings = new ArrayList<>();

  private ProcessBuilder installed(ProcessBuilder command) {
    command.command().addAll(1, settings);
    command.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    return Programs.withInstalledSpark(command);
  }

  private void sql(String... statements) throws Exception {
    MatrixFiles.write(
        work.resolve("write.py"),
        "import sys, pyspark.sql\n"
            + "spark = pyspark.sql.SparkSession.builder.getOrCreate()\n"
            + "for text in sys.argv[1:]: spark.sql(text)\n");
    ProcessBuilder writer = submit("write.py");
    writer.command().set(0, Programs.of("spark-submit").toString());
    writer.command().addAll(List.of(statements));
    Run run = Run.of(installed(writer));
    assertThat(run.code()).as(run.out()).isZero();
  }

  /** Its first date is never written to again, and its second is. */
  private Run runJob(String table) throws Exception {
    MatrixFiles.write(
        work.resolve("job.yaml"), "table: " + table + "\noutput: out-" + table.charAt(0));
    Run run =
        Run.of(
            installed(
                submit("run", "job.yaml", "--json", "--from", Job.date(1), "--to", Job.date(2))));
    assertThat(run.code()).as(run.err()).isZero();
    return run;
  }

  @Test
  void aJobComputesAgainOnlyForANewVersionAndAFolderGivesItsCommand() throws Exception {
    Programs.of("spark-submit");
    String jars = "--jars=" + String.join(",", Programs.jars("connectors"));
    settings.addAll(List.of(jars, "--master=local[2]"));
    Stream.of(
            "ui.enabled=false",
            "sql.shuffle.partitions=1",
            "databricks.delta.snapshotPartitions=1",
            "sql.extensions=io.delta.sql.DeltaSparkSessionExtension",
            "sql.catalog.spark_catalog=org.apache.spark.sql.delta.catalog.DeltaCatalog",
            "sql.catalog.lake=org.apache.iceberg.spark.SparkCatalog",
            "sql.catalog.lake.type=hadoop",
            "sql.catalog.lake.warehouse=" + work)
        .forEach(setting -> settings.add("--conf=spark." + setting));
    List<String> tables = List.of("lake.db.t${day}", "delta.`" + work + "/d${day}`");
    String rows = " AS SELECT * FROM VALUES (3), (4), (12) AS t(x)";
    sql(
        "CREATE TABLE lake.db.t01" + rows,
        "CREATE TABLE lake.db.t02 TBLPROPERTIES ('write.delete.mode' = 'merge-on-read')" + rows,
        "CREATE TABLE delta.`" + work + "/d01` USING delta" + rows,
        "CREATE TABLE delta.`" + work + "/d02` USING delta" + rows);
    for (String table : tables) {
      assertThat(runJob(table).json(1).get("norm").asDouble()).isCloseTo(13, within(1e-13));
    }

    sql(
        "DELETE FROM lake.db.t02 WHERE x = 12",
        "DELETE FROM delta.`" + work + "/d02` WHERE x = 12");

    for (String table : tables) {
      Run again = runJob(table);
      assertThat(List.of(again.json(0).has("reused"), again.json(1).has("reused")))
          .containsExactly(true, false);
      assertThat(again.json(1).get("norm").asDouble()).isCloseTo(5, within(1e-13));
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
