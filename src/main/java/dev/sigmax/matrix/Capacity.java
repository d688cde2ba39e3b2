package dev.sigmax.matrix;

import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * The memory and cores that a run can count on. Sizes are in bytes.
 *
 * @param taskHeap an executor's heap, divided among the tasks that it runs at once
 * @param maxResult spark.driver.maxResultSize, or infinity where that is 0
 * @param local whether tasks run in the driver's own JVM
 */
public record Capacity(
    double driverHeap, double taskHeap, double maxResult, int cores, boolean local) {

  public static Capacity of(JavaSparkContext spark, int partitions) {
    SparkConf conf = spark.getConf();
    double driverHeap = (double) Runtime.getRuntime().maxMemory();
    double maxResult = (double) conf.getSizeAsBytes("spark.driver.maxResultSize", "1g");
    int cores = Math.max(1, spark.defaultParallelism());
    double taskHeap =
        spark.isLocal()
            ? driverHeap / Math.min(cores, partitions)
            : conf.getSizeAsMb("spark.executor.memory", "1g")
                * 0x1p20
                / conf.getInt("spark.executor.cores", 1);
    return new Capacity(
        driverHeap,
        taskHeap,
        maxResult == 0 ? Double.POSITIVE_INFINITY : maxResult,
        cores,
        spark.isLocal());
  }

  /** How many task results of this size one job may bring back. */
  int resultsAtOnce(double bytes) {
    // Each is held twice for a moment, as bytes and as objects; 8 KB is Spark's own wrapping.
    return (int) (Math.min(0.9 * maxResult, driverHeap / 8) / (bytes + 8192));
  }
}
