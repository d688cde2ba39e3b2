package dev.sigmax.testing;

import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** The one Spark that all tests in a JVM share. Four threads let tasks finish out of order. */
public final class LocalSpark {
  private static final JavaSparkContext SPARK =
      new JavaSparkContext(
          new SparkConf()
              .setMaster("local[4]")
              .setAppName("Sigmax tests")
              .set("spark.ui.enabled", "false")
              .set("spark.driver.host", "127.0.0.1"));

  private LocalSpark() {}

  public static JavaSparkContext get() {
    return SPARK;
  }
}
