package dev.sigmax.bench;

import dev.ludovic.netlib.blas.BLAS;
import dev.sigmax.InputRefusedException;
import dev.sigmax.NormResult;
import dev.sigmax.Route;
import dev.sigmax.SpectralNorm;
import dev.sigmax.io.FileMatrix;
import dev.sigmax.iterate.Iterators;
import dev.sigmax.kernel.Kernels;
import dev.sigmax.kernel.tile.Magnitudes;
import dev.sigmax.options.Options;
import dev.sigmax.source.Reading;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.IntUnaryOperator;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.mllib.linalg.distributed.RowMatrix;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;

/** The {@link Worker} with a Spark of its own, for Sigmax and for MLlib. */
public final class SparkTasks {
  private static final int TIMED_PASSES = 30;

  private final JavaSparkContext spark;
  private final Map<Integer, Dataset<Row>> frames = new HashMap<>();
  private RowMatrix cached;

  private SparkTasks(JavaSparkContext spark) {
    this.spark = spark;
  }

  static JavaSparkContext start(String master) {
    return new JavaSparkContext(
        new SparkConf()
            .setMaster(master)
            .setAppName("Sigmax benchmark")
            .set("spark.ui.enabled", "false")
            .setIfMissing("spark.driver.host", "127.0.0.1")
            .set("spark.task.maxDirectResultSize", "128m"));
  }

  public static void main(String[] args) throws IOException {
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    try (JavaSparkContext spark = start(args[0])) {
      SparkTasks tasks = new SparkTasks(spark);
      String blas = BLAS.getInstance().getClass().getSimpleName();
      boolean asMeant = blas.contains("JNI") == Boolean.getBoolean("bench.native");
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        Lap lap = asMeant ? tasks.attempt(line.split("\t")) : Lap.failed(0, "its BLAS is " + blas);
        System.out.println(lap.line());
      }
    }
  }

  private Lap attempt(String[] words) {
    long began = System.nanoTime();
    try {
      return run(words);
    } catch (Exception e) {
      e.printStackTrace();
      String what = e instanceof InputRefusedException ? "refused" : e.getClass().getSimpleName();
      return Lap.failed(
          0, String.format(Locale.ROOT, "%s after %.0f s", what, Lap.secondsSince(began)));
    }
  }

  private Lap run(String[] words) {
    String file = words.length > 1 ? words[1] : "";
    IntUnaryOperator number = at -> Integer.parseInt(words[at]);
    return switch (words[0]) {
      case "score-file" -> ScoreRaces.ofFile(file, words[2]);
      case "score-frame" -> ScoreRaces.ofFrame(file, words[2], words[3].equals("ours"));
      case "cache-npy" ->
          cache(Mllib.ofNpy(spark, file, number.applyAsInt(2), number.applyAsInt(3)));
      case "cache-entries" ->
          cache(
              Mllib.ofEntries(
                  spark,
                  file,
                  words[2].equals("signed"),
                  words.length > 3 ? number.applyAsInt(3) : spark.defaultParallelism()));
      case "norm" -> Lap.of(SpectralNorm.of(cached).estimate());
      case "pass" -> pass();
      case "norm-of-frame" ->
          Lap.of(
              SpectralNorm.of(frames.computeIfAbsent(Integer.valueOf(words[1]), this::sparseFrame))
                  .route(Route.STREAM)
                  .estimate());
      case "norm-of-files" ->
          Lap.of(
              SpectralNorm.ofFiles(spark, Arrays.copyOfRange(words, 2, words.length))
                  .route(Route.valueOf(words[1]))
                  .estimate());
      case "live-megabytes" -> Lap.of(liveMegabytes(Arrays.copyOfRange(words, 1, words.length)));
      case "read" -> timed(() -> sumOfSquares(file));
      case "write-parquet" -> writeParquet(file, number.applyAsInt(2), number.applyAsInt(3));
      default -> runPeer(words[0], file, number);
    };
  }

  private Lap runPeer(String task, String file, IntUnaryOperator number) {
    return switch (task) {
      case "mllib-gramian" -> Mllib.gramian(() -> cached);
      case "mllib-svd" -> Mllib.svd(cached, number.applyAsInt(1));
      case "mllib-pass" -> Mllib.pass(cached, file.isEmpty() ? TIMED_PASSES : number.applyAsInt(1));
      case "mllib-npy" ->
          Mllib.gramian(() -> Mllib.ofNpy(spark, file, number.applyAsInt(2), number.applyAsInt(3)));
      case "mllib-pca" ->
          Mllib.components(
              () -> Mllib.ofNpy(spark, file, number.applyAsInt(2), number.applyAsInt(3)),
              number.applyAsInt(4));
      case "mllib-parquet" ->
          Mllib.gramian(() -> Mllib.ofParquet(file, number.applyAsInt(2), number.applyAsInt(3)));
      case "ml-pca" -> Mllib.pipelineComponents(file, number.applyAsInt(2));

      case "spark-json" -> timed(() -> Mllib.sumOfSquaresOfJson(file));
      case "spark-csv" -> timed(() -> Mllib.sumOfSquaresOfCsv(file, number.applyAsInt(2)));
      default -> throw new IllegalArgumentException(task);
    };
  }

  private static Lap timed(DoubleSupplier work) {
    long began = System.nanoTime();
    double value = work.getAsDouble();
    return Lap.near(Lap.secondsSince(began), value, Lap.DIRECT);
  }

  /**
   * Cached in that many partitions: 400,000 rows of 20 entries among HashingTF's 262,144 columns.
   */
  private Dataset<Row> sparseFrame(int partitions) {
    int cols = 1 << 18;
    UDF1<Long, Vector> row =
        id -> {
          SplittableRandom random = new SplittableRandom(id);
          int[] places = random.ints(0, cols).distinct().limit(20).sorted().toArray();
          return new SparseVector(cols, places, random.doubles(places.length).toArray());
        };
    Dataset<Row> frame =
        SparkSession.builder()
            .getOrCreate()
            .range(0, 400_000, 1, partitions)
            .select(
                functions
                    .udf(row, SQLDataTypes.VectorType())
                    .apply(functions.col("id"))
                    .as("features"))
            .cache();
    frame.count();
    return frame;
  }

  private Lap cache(RowMatrix matrix) {
    if (cached != null) {
      cached.rows().unpersist(true);
    }
    cached = matrix;
    return timed(() -> (double) matrix.rows().cache().count());
  }

  /** The optimiser's own work on the driver counts too. */
  private Lap pass() {
    NormResult result =
        SpectralNorm.of(cached).route(Route.STREAM).maxIterations(TIMED_PASSES).estimate();
    return new Lap(
        result.solveSeconds() / (result.iterations() + 1), result.lower(), result.upper(), "");
  }

  private double sumOfSquares(String file) {
    try (Reading reading = FileMatrix.open(spark, List.of(file), Options.DEFAULTS)) {
      return reading.untilUnderstood(
          source -> {
            List<Double> sums =
                source
                    .blocks()
                    .foldEach(
                        blocks ->
                            Iterators.fold(
                                blocks,
                                0.0,
                                (total, block) -> {
                                  Magnitudes magnitudes = new Magnitudes(block.cols());
                                  magnitudes.add(Kernels.best(), block);
                                  return total + magnitudes.frobeniusSquared();
                                }));
            return source.confirm().map(rows -> sums.stream().reduce(0.0, Double::sum));
          });
    }
  }

  /** What the driver holds when it has all of AᵀA and begins to solve. */
  private double liveMegabytes(String[] files) {
    long[] bytes = {0};
    SpectralNorm.ofFiles(spark, files)
        .onIteration(
            iteration -> {
              if (bytes[0] == 0) {
                System.gc();
                bytes[0] = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
              }
            })
        .estimate();
    return bytes[0] / 1e6;
  }

  private Lap writeParquet(String folder, int rows, int cols) {
    SparkSession.builder()
        .getOrCreate()
        .range(0, rows, 1, spark.defaultParallelism())
        .selectExpr("transform(sequence(1, " + cols + "), k -> float(rand(1) - 0.5)) embedding")
        .write()
        .mode("overwrite")
        .parquet(folder);
    return Lap.of(0);
  }
}
