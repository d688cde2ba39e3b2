package dev.sigmax.engine;

import dev.sigmax.io.frame.FrameScores;
import dev.sigmax.io.frame.RddSource;
import dev.sigmax.io.write.ScoreWriter;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Projection;
import dev.sigmax.source.Reading;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** AV, for the vectors V of a result. */
public final class Scores {
  private Scores() {}

  /** Reads the input of the result again, and writes its scores into a folder. */
  public static void write(SparkInput input, Result result, String folder) {
    Options options =
        result.options.with(ReadOptions.EVERY_ROW, true).with(ReadOptions.AS_STORED, true);
    try (Reading reading = input.opener().apply(options)) {
      if (!reading.origin().fingerprint().equals(result.fingerprint)) {
        throw Reading.changed(result.matrix.name());
      }
      Projection projection = result.projection();
      reading.untilUnderstood(source -> ScoreWriter.write(reading, source, projection, folder));
      reading.origin().requireUnchanged();
    }
  }

  /** The frame with one more column. The options name the columns that make its rows. */
  public static Dataset<Row> add(
      Dataset<Row> frame, Options options, Result result, String column) {
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(frame.sparkSession().sparkContext());
    try (Reading reading =
        new Reading(spark, options, some -> Attempt.done(RddSource.ofFrame(frame, some)))) {
      return FrameScores.add(
          frame, reading, result.projection(), result.matrix.columnNames(), column);
    }
  }
}
