package dev.sigmax;

import dev.sigmax.io.CheckpointFolder;
import dev.sigmax.io.FileMatrix;
import dev.sigmax.io.scan.ReadOptions;
import dev.sigmax.matrix.Request;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaSparkContext;

/** Files, folders or globs. Only these can tell whether a checkpoint is of the same data. */
final class FileInput extends SparkInput {
  private final JavaSparkContext spark;
  private final List<String> inputs;
  private Optional<String> checkpoint = Optional.empty();
  private double intervalSeconds;

  private FileInput(JavaSparkContext spark, List<String> inputs) {
    this.spark = spark;
    this.inputs = inputs;
  }

  static Input of(JavaSparkContext spark, List<String> inputs) {
    return new FileInput(spark, inputs);
  }

  @Override
  public void checkpoint(String folder, double seconds) {
    checkpoint = Optional.of(folder);
    intervalSeconds = seconds;
  }

  @Override
  <T> T open(Request request, ReadOptions options, boolean needsSize, Work<T> work) {
    return FileMatrix.open(
        spark,
        inputs,
        options,
        (source, reading) ->
            work.apply(
                spark,
                source,
                reading.notes(),
                plan ->
                    checkpoint.map(
                        folder ->
                            new CheckpointFolder(
                                folder,
                                intervalSeconds,
                                reading,
                                request.describe() + "\n" + plan))));
  }
}
