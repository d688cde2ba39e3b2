package dev.sigmax;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.testing.Frames;
import dev.sigmax.testing.LapackSvd;
import dev.sigmax.testing.LocalSpark;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.JavaSparkStatusTracker;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a pass costs follows the cores and the data, and not the partitions. */
class TasksTest {
  private static final double[][] A = Matrices.random(400, 30, 0.2, new Random(1));
  private static final AtomicLong CALLS = new AtomicLong();

  /** The most tasks that any job's last stage had. */
  private static int mostTasks(Runnable work) {
    JavaSparkContext spark = LocalSpark.get();
    String group = UUID.randomUUID().toString();
    spark.setJobGroup(group, "");
    try {
      work.run();
      spark.sc().listenerBus().waitUntilEmpty();
    } catch (java.util.concurrent.TimeoutException e) {
      throw new AssertionError(e);
    } finally {
      spark.clearJobGroup();
    }
    JavaSparkStatusTracker tracker = spark.statusTracker();
    return IntStream.of(tracker.getJobIdsForGroup(group))
        .flatMap(job -> IntStream.of(tracker.getJobInfo(job).stageIds()))
        .mapToObj(tracker::getStageInfo)
        .filter(Objects::nonNull)
        .mapToInt(stage -> stage.numTasks())
        .max()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({
    "GRAM, table",
    "STREAM, table",
    "DRIVER, table",
    "GRAM, shuffled",
    "STREAM, shuffled",
    "GRAM, frame",
    "STREAM, frame"
  })
  @Tag("slow")
  void noStageHasMoreTasksThanThereAreCores(Route route, String input) {
    SpectralNorm norm =
        switch (input) {
          case "table" -> SpectralNorm.ofFiles(LocalSpark.get(), MatrixFiles.csv(A)).partitions(40);
          case "shuffled" ->
              SpectralNorm.ofFiles(LocalSpark.get(), MatrixFiles.coordinates(A, new Random(1)))
                  .partitions(40);
          default ->
              SpectralNorm.of(
                  LocalSpark.get().parallelize(Stream.of(A).map(Frames::vector).toList(), 40));
        };
    List<NormResult> results = new ArrayList<>();

    int most = mostTasks(() -> results.add(norm.route(route).center(true).estimate()));

    NormResult result = results.get(0);
    assertThat(List.of(most, result.tasks(), norm.explain().tasks(), result.partitions()))
        .containsExactly(4, 4, 4, 40);
    assertThat(Matrices.lapackNorm(LapackSvd.centred(A, false)))
        .isBetween(result.lower(), result.upper());
  }

  /** Each row costs one call. */
  private static Dataset<Row> counted(int rows, int cols, double step) {
    UDF1<Long, double[]> row =
        id -> {
          CALLS.incrementAndGet();
          return new SplittableRandom(id).doubles(cols).map(x -> 1e6 + x + step * id).toArray();
        };
    CALLS.set(0);
    return Frames.session()
        .range(0, rows, 1, 5)
        .select(
            functions
                .udf(row, DataTypes.createArrayType(DataTypes.DoubleType))
                .asNondeterministic()
                .apply(functions.col("id")));
  }

  @ParameterizedTest
  @CsvSource({
    "GRAM, 0, false",
    "GRAM, 0.01, false",
    "GRAM, 0.01, true",
    "STREAM, 0, false",
    "DRIVER, 0, true"
  })
  void aDatasetIsComputedOnceAlsoWithCentring(Route route, double step, boolean standardized) {
    int rows = 4000;
    NormResult result =
        SpectralNorm.of(counted(rows, 6, step))
            .route(route)
            .center(true)
            .standardize(standardized)
            .estimate();

    assertThat(CALLS.get()).isBetween((long) rows, rows + 300L);
    double[][] a = new double[rows][];
    Arrays.setAll(
        a, id -> new SplittableRandom(id).doubles(6).map(x -> 1e6 + x + step * id - 1e6).toArray());
    assertThat(Matrices.lapackNorm(LapackSvd.centred(a, standardized)))
        .isBetween(result.lower(), result.upper());
    assertThat(
            route != Route.GRAM
                || (result.passes() == 1
                    && result.proved()
                    && result.upper() < result.lower() * (1 + 1e-11)))
        .isTrue();
  }

  @Test
  void aWideDatasetIsNotCounted() {
    NormResult result = SpectralNorm.of(counted(30, 1500, 0)).estimate();

    assertThat(CALLS.get()).isBetween(30L, 40L);
    assertThat(List.of(result.rows(), result.route(), result.proved()))
        .containsExactly(30L, Route.DRIVER, true);
  }

  @ParameterizedTest
  @CsvSource({"1e9, false", "1e9, true", "1e-200, true"})
  void firstRowsThatMisleadCostAPassAndNoDigit(double first, boolean standardized) {
    double[][] a = Matrices.random(3000, 3, 1.0, new Random(1));
    IntStream.range(0, 64).forEach(row -> a[row][1] *= first);
    IntStream.range(0, 64).forEach(row -> a[row][1] += first);

    NormResult result =
        SpectralNorm.of(LocalSpark.get().parallelize(Stream.of(a).map(Frames::vector).toList(), 1))
            .center(true)
            .standardize(standardized)
            .estimate();

    assertThat(result.passes()).isEqualTo(2);
    assertThat(Matrices.lapackNorm(LapackSvd.centred(a, standardized)))
        .isBetween(result.lower(), result.upper());
    assertThat(result.upper()).isLessThan(result.lower() * (1 + 1e-11));
  }

  @Test
  @Tag("slow")
  void manyValuesTakeAWideBlock() {
    double[][] a = Matrices.random(500, 400, 0.1, new Random(1));

    SvdResult result =
        SpectralNorm.ofFiles(LocalSpark.get(), MatrixFiles.coordinates(a, new Random(1)))
            .route(Route.STREAM)
            .top(100);

    new LapackSvd(a).assertHolds(result, 100);
    assertThat(result.converged()).isTrue();
    assertThat(result.run().passes()).isLessThan(35);
  }
}
