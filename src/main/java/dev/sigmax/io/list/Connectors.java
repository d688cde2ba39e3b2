package dev.sigmax.io.list;

import dev.sigmax.message.Text;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** How Spark's connectors read a table's folder. */
final class Connectors {
  private static final List<String> SPARKS = List.of("3.5", "4.0", "4.1");

  /** Each format's package for those versions of Spark, as far as there is one. */
  private static final Map<String, List<String>> PACKAGES =
      Map.of(
          "delta",
          List.of(
              "io.delta:delta-spark_2.12:3.3.2",
              "io.delta:delta-spark_4.0_2.13:4.4.1",
              "io.delta:delta-spark_4.1_2.13:4.4.1"),
          "iceberg",
          Stream.of("3.5_2.12", "4.0_2.13", "4.1_2.13")
              .map(jars -> "org.apache.iceberg:iceberg-spark-runtime-" + jars + ":1.11.0")
              .toList(),
          "hudi",
          List.of(
              "org.apache.hudi:hudi-spark3.5-bundle_2.12:1.2.0",
              "org.apache.hudi:hudi-spark4.0-bundle_2.13:1.2.1"));

  private static final Map<String, String> SETTINGS =
      Map.of(
          "delta",
          " --conf spark.sql.extensions=io.delta.sql.DeltaSparkSessionExtension --conf"
              + " spark.sql.catalog.spark_catalog=org.apache.spark.sql.delta.catalog.DeltaCatalog",
          "hudi",
          " --conf spark.serializer=org.apache.spark.serializer.KryoSerializer --conf"
              + " spark.sql.extensions=org.apache.spark.sql.hudi.HoodieSparkSessionExtension");

  private Connectors() {}

  /** It ends with the command. */
  static Text advice(String format, String folder) {
    String inProgram =
        "In a program, pass the DataFrame of spark.read.format(\"" + format + "\").load(path).";
    String table =
        "'" + (format + ".`" + folder.replace("`", "``") + "`").replace("'", "'\\''") + "'";
    List<String> packages = PACKAGES.get(format);
    if (packages == null) {
      return Text.plain(
          inProgram + " Else add its connector with --packages, and use --table " + table);
    }
    int own =
        SPARKS.indexOf(
            org.apache
                .spark
                .package$
                .MODULE$
                .SPARK_VERSION()
                .replaceFirst("^(\\d+\\.\\d+).*", "$1"));
    int served = own >= 0 && own < packages.size() ? own : packages.size() - 1;
    return Text.plain(
        "%s Else%s run: ./submit.sh --packages %s%s norm --table %s"
            .formatted(
                inProgram,
                served == own ? "" : ", with SPARK_HOME set to a Spark " + SPARKS.get(served) + ",",
                packages.get(served),
                SETTINGS.getOrDefault(format, ""),
                table));
  }
}
