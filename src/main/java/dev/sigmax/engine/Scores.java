package dev.sigmax.engine;

import dev.sigmax.io.write.ScorePass;
import dev.sigmax.io.write.ScoreWriter;
import dev.sigmax.model.ColumnMatch;
import dev.sigmax.model.Scorer;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.source.Reading;
import java.io.IOException;
import java.util.List;

/** AV, for the vectors V of a result. */
public final class Scores {
  private static final int SAMPLED = 2000;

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
    try (Reading reading = again(input, result, result.options.with(ReadOptions.EVERY_ROW, true))) {
      Scorer scorer = result.model().scorer();
      ScorePass pass =
          reading.untilUnderstood(
              source -> ScorePass.run(reading, source, scorer, ColumnMatch.SAME));
      reading.origin().requireUnchanged();

      return ScoreWriter.write(pass, false, folder);
    }
  }

  /** Reads it again for the first two scores of a sample of its rows. */
  public static List<double[]> sample(SparkInput input, Result result) {
    try (Reading reading = again(input, result, result.options)) {
      Scorer scorer = result.model().leading(2).scorer();
      return reading.untilUnderstood(source -> ScorePass.sample(reading, source, scorer, SAMPLED));
    }
  }

  private static Reading again(SparkInput input, Result result, Options options) {
    Reading reading = input.opener().apply(options.with(ReadOptions.AS_STORED, true));
    if (!reading.origin().fingerprint().equals(result.origin.orElseThrow().fingerprint())) {
      throw Reading.changed(result.matrix.name());
    }
    return reading;
  }
}
