package dev.sigmax.bench;

import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** The least that a Spark program can do: start, run one job, and stop. */
public final class BareSpark {
  private BareSpark() {}

  public static void main(String[] args) {
    SparkConf conf =
        new SparkConf().set("spark.ui.enabled", "false").set("spark.driver.host", "127.0.0.1");
    try (JavaSparkContext spark = new JavaSparkContext(conf)) {
      System.out.println(spark.parallelize(List.of(1, 2)).count());
    }
  }
}
