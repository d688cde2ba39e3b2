package dev.sigmax.engine;

import dev.sigmax.io.dataset.FrameScores;
import dev.sigmax.io.write.ScoreWriter;
import dev.sigmax.kernel.block.KeptColumns;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.source.Projection;
import dev.sigmax.source.Reading;
import dev.sigmax.stats.Shift;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** AV, for the vectors V of a result. */
public final class Scores {
  private Scores() {}

  /** Has the executors write empty files into a folder, and returns their paths. */
  public static List<String> rehearse(SparkInput input, Options options, String folder)
      throws IOException {
    try (Reading reading = input.opener().apply(options)) {
      return ScoreWriter.rehearse(reading, folder);
    }
  }

  /**
   * Reads the input of the result again, writes its scores into a folder, and returns the files.
   */
  public static List<String> write(SparkInput input, Result result, String folder)
      throws IOException {
    Options options =
        result.options.with(ReadOptions.EVERY_ROW, true).with(ReadOptions.AS_STORED, true);
    try (Reading reading = input.opener().apply(options)) {
      if (!reading.origin().fingerprint().equals(result.origin.orElseThrow().fingerprint())) {
        throw Reading.changed(result.matrix.name());
      }
      Projection projection = result.projection();
      List<String> files =
          ScoreWriter.namingFailures(
              () ->
                  reading.untilUnderstood(
                      source -> ScoreWriter.write(reading, source, projection, folder)));
      reading.origin().requireUnchanged();
      return files;
    }
  }

  /** The frame with one more column. The options name the columns that make its rows. */
  public static Dataset<Row> add(
      String name, Dataset<Row> frame, Options options, Result result, String column) {
    try (Reading reading = SparkInput.frame(name, frame).opener().apply(options)) {
      return FrameScores.add(
          name, frame, reading, result.projection(), result.matrix.columnNames(), column);
    }
  }

  /**
   * What {@link #function} needs of a result's centring, for the kept columns: each shift's
   * factors, and then its amounts.
   */
  public static double[][] shiftsOf(Result result) {
    int cols = result.matrix.shape().cols();
    return result.shifts.stream()
        .flatMap(
            shift ->
                Stream.of(
                    IntStream.range(0, cols).mapToDouble(shift::factor).toArray(),
                    IntStream.range(0, cols).mapToDouble(shift::amount).toArray()))
        .toArray(double[][]::new);
  }

  /** For real vectors that were kept outside this JVM. */
  public static FrameScores.Function function(
      String name, Dataset<Row> frame, Options options, double[][] vectors, double[][] shifts) {
    List<Shift> pairs =
        IntStream.range(0, shifts.length / 2)
            .mapToObj(k -> new Shift(shifts[2 * k], shifts[2 * k + 1]))
            .toList();
    try (Reading reading = SparkInput.frame(name, frame).opener().apply(options)) {
      return FrameScores.function(
          name,
          frame,
          reading,
          new Projection(
              vectors,
              KeptColumns.all(vectors[0].length),
              false,
              pairs,
              options.get(ReadOptions.MISSING)));
    }
  }
}
