package dev.sigmax.cli;

import dev.sigmax.message.Secrets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.SparkSubmit;
import org.apache.spark.deploy.SparkSubmitArguments;
import org.jspecify.annotations.Nullable;

/** Tells submit.sh the settings that spark-submit would use, as Spark's own code merges them. */
public final class Settings {
  private Settings() {}

  /** Given spark-submit's arguments, it prints a line NAME=VALUE for each setting. */
  public static void main(String[] args) {
    Map<String, @Nullable String> settings = new TreeMap<>();
    try {
      SparkSubmitArguments merged = new SparkSubmit().parseArguments(args);
      for (var setting : merged.toSparkConf(scala.Option.apply(new SparkConf(false))).getAll()) {
        settings.put(setting._1(), setting._2());
      }
      settings.put(
          "spark.submit.deployMode", Objects.requireNonNullElse(merged.deployMode(), "client"));
      settings.put("spark.driver.extraJavaOptions", merged.driverExtraJavaOptions());
      settings.put("spark.driver.memory", merged.driverMemory());
      if (merged.driverExtraClassPath() == null) {
        settings.put("sigmax.mistake", missingModule(merged.master()));
      }
    } catch (Exception mistake) {
      // Scala throws SparkException without declaring it.
      String message = String.valueOf(mistake.getMessage());
      String module = message.contains("HADOOP_CONF_DIR") ? missingModule("yarn") : null;
      settings.put(
          "sigmax.mistake",
          module != null
              ? module
              : "Spark refuses the options before the command: "
                  + Secrets.of(List.of(args)).hide(message));
    }
    settings.values().removeIf(Objects::isNull);
    settings.forEach(
        (name, value) -> System.out.println((name + "=" + value).replaceAll("\\R", " ")));
  }

  private static @Nullable String missingModule(String master) {
    boolean yarn = master.equals("yarn");
    String client = yarn ? "yarn/Client" : "k8s/submit/Client";
    if ((!yarn && !master.startsWith("k8s"))
        || SparkSubmit.class.getResource(client + ".class") != null) {
      return null;
    }
    return "this Spark has no module for %s. Set SPARK_HOME to your cluster's Spark, or put its spark-submit on the PATH."
        .formatted(yarn ? "YARN" : "Kubernetes");
  }
}
