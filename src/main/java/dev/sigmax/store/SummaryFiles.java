package dev.sigmax.store;

import dev.sigmax.message.Refusal;
import dev.sigmax.stats.Summary;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;

/** Summaries on any Hadoop file system. */
public final class SummaryFiles {
  private SummaryFiles() {}

  /** Nothing if there is no such file. */
  public static Optional<Summary> load(String file, Configuration hadoop) {
    try {
      return StoredRecord.read(file, hadoop, 1, Summary.VERSION, Summary::read);
    } catch (IOException | IllegalArgumentException e) {
      throw unusable(file, String.valueOf(e.getMessage()));
    }
  }

  public static Refusal unusable(String file, String why) {
    return Refusal.that(
        file, "can't be used (" + why + ").", "Remove it, so that it is made again.");
  }

  public static void save(Summary summary, String file, Configuration hadoop) {
    try {
      StoredRecord.write(new OutputFile(file, hadoop), Summary.VERSION, summary::write);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
