package dev.sigmax.rdd;

import dev.sigmax.message.Sizes;
import dev.sigmax.plan.Shape;
import dev.sigmax.plan.Tasks;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * The memory and cores that a run can count on. Sizes are in bytes.
 *
 * <p>On a cluster they come from the settings alone. The executors that happen to be there at the
 * start would give other partitions, and so other bits, from one run to the next.
 *
 * @param taskHeap an executor's heap, divided among the tasks that it runs at once
 * @param maxResult spark.driver.maxResultSize, or infinity where that is 0
 * @param coresStated whether the settings give the cores; else the cluster may be far larger
 * @param local whether tasks run in the driver's own JVM
 */
public record Capacity(
    double driverHeap,
    double taskHeap,
    double maxResult,
    int cores,
    boolean coresStated,
    boolean local) {
  /** For a cluster whose settings don't say. */
  private static final int USUAL_CORES = 16;

  /** A standalone executor takes all its worker's cores, unless it is told otherwise. */
  private static final int USUAL_STANDALONE_EXECUTOR_CORES = 4;

  /** Where the cores are a guess, larger tasks might leave most of the cluster idle. */
  private static final double MOST_GUESSED_BYTES = 0x1p28;

  /**
   * The driver takes in this many large results of a job, or any number that are this small
   * together.
   */
  private static final int MOST_LARGE_RESULTS = 3;

  private static final double FEW_BYTES = 0x1p20;

  public static Capacity of(JavaSparkContext spark, int partitions) {
    SparkConf conf = spark.getConf();
    double driverHeap = Sizes.heap();
    double maxResult = (double) conf.getSizeAsBytes("spark.driver.maxResultSize", "1g");
    int cores = cores(spark);
    double taskHeap =
        spark.isLocal()
            ? driverHeap / Math.min(cores, partitions)
            : conf.getSizeAsMb("spark.executor.memory", "1g")
                * 0x1p20
                / Math.max(1, Math.min(tasksOnExecutor(conf), partitions));
    return new Capacity(
        driverHeap,
        taskHeap,
        maxResult == 0 ? Double.POSITIVE_INFINITY : maxResult,
        cores,
        statedCores(spark) > 0,
        spark.isLocal());
  }

  public static int cores(JavaSparkContext spark) {
    return statedCores(spark) > 0 ? statedCores(spark) : USUAL_CORES;
  }

  private static int statedCores(JavaSparkContext spark) {
    SparkConf conf = spark.getConf();
    if (spark.isLocal() || conf.contains("spark.default.parallelism")) {
      return Math.max(1, spark.defaultParallelism());
    }
    int executors =
        conf.getInt(
            conf.getBoolean("spark.dynamicAllocation.enabled", false)
                ? "spark.dynamicAllocation.maxExecutors"
                : "spark.executor.instances",
            0);
    // A standalone executor's cores are its worker's, which the settings don't show.
    int each =
        conf.getInt(
            "spark.executor.cores", conf.get("spark.master").startsWith("spark://") ? 0 : 1);
    return conf.getInt("spark.cores.max", executors > 1 << 16 ? 0 : executors * each);
  }

  /** A task for each core, or whole waves of them where each would have more than those bytes. */
  public Tasks tasks(int partitions, Shape shape, double mostBytes) {
    double waves =
        shape.isUncounted()
            ? coresStated ? 1 : Double.POSITIVE_INFINITY
            : Math.ceil(
                shape.bytes()
                    / cores
                    / (coresStated ? mostBytes : Math.min(mostBytes, MOST_GUESSED_BYTES)));
    return Tasks.of(partitions, cores * Math.max(1, waves));
  }

  /** How many results of this size are worth their way to the driver. Executors merge any more. */
  public int intake(double bytes) {
    return local ? Integer.MAX_VALUE : (int) Math.max(MOST_LARGE_RESULTS, FEW_BYTES / (bytes + 1));
  }

  private static double tasksOnExecutor(SparkConf conf) {
    int usual =
        conf.get("spark.master").startsWith("spark://") ? USUAL_STANDALONE_EXECUTOR_CORES : 1;
    return Math.floor(
        conf.getInt("spark.executor.cores", usual) / conf.getDouble("spark.task.cpus", 1));
  }

  /** Of that many tasks. */
  public double waves(int tasks) {
    return Math.ceil((double) tasks / cores);
  }

  /** How many task results of this size one job may bring back. */
  public int resultsAtOnce(double bytes) {
    // Each is held twice for a moment, as bytes and as objects; 8 KB is Spark's own wrapping.
    return (int) (Math.min(0.9 * maxResult, driverHeap / 8) / (bytes + 8192));
  }
}
