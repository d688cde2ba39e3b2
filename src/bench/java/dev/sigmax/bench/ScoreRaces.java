package dev.sigmax.bench;

import dev.sigmax.Scoring;
import dev.sigmax.SvdModel;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;

/** Fifty components of 500,000×384 floats, applied to rows. */
final class ScoreRaces {
  private static final int K = 50;

  private static Dataset<Row> cached;

  private ScoreRaces() {}

  static boolean run() {
    String file = WorkloadRaces.file("vectors.parquet");
    String model = BenchData.folder().resolve("vectors.model").toString();
    Submit.json("svd", "-k", "" + K, "--center", "--model-out", model, file);
    Supplier<Lap> once = () -> transform(model, List.of(file));
    boolean met =
        new Race("scoring 500,000×384 to 50, from Parquet to Parquet", once)
            .against(
                "MLlib's `PCAModel.transform`",
                3,
                () -> Worker.once(() -> Worker.spark(Worker.cores()), "score-file", file, model))
            .run();
    met &=
        new Race("ten times the rows", () -> transform(model, Collections.nCopies(10, file)))
            .against("ten times their time", 10 / 11.0, () -> Lap.of(10 * once.get().seconds()))
            .rounds(1)
            .run();
    try (Worker spark = Worker.spark(Worker.cores())) {
      Stream.of("ours", "mllib").forEach(side -> spark.ask("score-frame", file, model, side));
      return met
          & new Race(
                  "the same rows in a cached DataFrame, warm",
                  () -> spark.ask("score-frame", file, model, "ours"))
              .against(
                  "MLlib's `PCAModel.transform`",
                  () -> spark.ask("score-frame", file, model, "mllib"))
              .run();
    }
  }

  private static String scores() {
    return BenchData.folder().resolve("scores").toString();
  }

  private static Lap transform(String model, List<String> files) {
    return Lap.of(
        Submit.json(
                Stream.concat(
                        Stream.of("transform", "--scores-out", scores(), model), files.stream())
                    .toArray(String[]::new))
            .at("/seconds/total")
            .asDouble());
  }

  private static Dataset<Row> vectors(String file) {
    Dataset<Row> frame = SparkSession.builder().getOrCreate().read().parquet(file);
    return frame.select(
        org.apache.spark.ml.functions.array_to_vector(frame.col("embedding")).as("features"));
  }

  /** With our vectors, so that both sides do the same work. */
  private static Dataset<Row> byMllib(SvdModel model, Dataset<Row> rows) {
    double[] pc =
        IntStream.range(0, K).mapToObj(model::vector).flatMapToDouble(DoubleStream::of).toArray();
    var stage =
        new org.apache.spark.ml.feature.PCAModel(
            "pca",
            new org.apache.spark.ml.linalg.DenseMatrix(model.cols(), K, pc),
            new org.apache.spark.ml.linalg.DenseVector(model.shares()));
    stage.set(stage.k(), K);
    return stage.setInputCol("features").setOutputCol("scores").transform(rows).select("scores");
  }

  /** In a worker. Like ours, its Parquet is not compressed. */
  static Lap ofFile(String file, String model) {
    SparkSession.builder().getOrCreate().sessionState().analyzer();
    long began = System.nanoTime();
    byMllib(SvdModel.load(model), vectors(file))
        .write()
        .mode("overwrite")
        .option("compression", "none")
        .parquet(scores() + "-mllib");
    return Lap.of(Lap.secondsSince(began));
  }

  /**
   * In a worker. The first call caches the rows. Ours are centred, so the sides are held to the
   * spread of the last score.
   */
  static Lap ofFrame(String file, String model, boolean ours) {
    Dataset<Row> rows = cached == null ? vectors(file).cache() : cached;
    cached = rows;
    SvdModel fit = SvdModel.load(model);
    long began = System.nanoTime();
    Dataset<Row> scored =
        ours ? Scoring.of(fit).transform(rows, "scores", "features") : byMllib(fit, rows);
    double spread =
        scored
            .select(
                functions.stddev(
                    org.apache
                        .spark
                        .ml
                        .functions
                        .vector_to_array(scored.col("scores"), "float64")
                        .getItem(K - 1)))
            .first()
            .getDouble(0);
    return Lap.near(Lap.secondsSince(began), spread, 1e-9);
  }
}
