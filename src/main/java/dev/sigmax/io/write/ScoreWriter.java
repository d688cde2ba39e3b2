package dev.sigmax.io.write;

import dev.sigmax.rdd.Capacity;
import dev.sigmax.rdd.Hosts;
import dev.sigmax.rdd.JobNames;
import dev.sigmax.rdd.ReportedRdd;
import dev.sigmax.source.CopiedColumn;
import dev.sigmax.source.Reading;
import dev.sigmax.store.OutputFile;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;

/** Has the executors write each row's scores, with its id or else its number from 1, as Parquet. */
public final class ScoreWriter {
  /** The names of the files. */
  public static final Pattern PART = Pattern.compile("scores-[0-9]+[.]parquet");

  private ScoreWriter() {}

  /** Returns the files. With diagnostics they have each row's residual and T² too. */
  public static List<String> write(ScorePass pass, boolean diagnostics, String folder)
      throws IOException {
    Reading reading = pass.reading;
    ScoreFile.Id id =
        reading.notes().provenance.named()
            ? ScoreFile.Id.NAME
            : pass.tally.idBits < 0 ? ScoreFile.Id.UNSIGNED : ScoreFile.Id.NUMBER;
    List<CopiedColumn> asked = reading.notes().copied();
    List<CopiedColumn> copied =
        IntStream.range(0, asked.size()).mapToObj(k -> pass.tally.typed(asked.get(k), k)).toList();
    long[] before = pass.before;
    Broadcast<SerializableConfiguration> hadoop = reading.sharedHadoop();
    ReportedRdd<String> files =
        pass.rows.map(
            (partition, some) -> {
              Configuration settings = hadoop.value().value();
              return List.of(
                      writePart(
                          folder,
                          partition,
                          settings,
                          out -> {
                            try (ScoreFile scores =
                                new ScoreFile(
                                    out,
                                    ScoreFile.schema(id, copied, diagnostics),
                                    before[partition],
                                    settings)) {
                              while (some.hasNext()) {
                                scores.add(some.next());
                              }
                            }
                          }))
                  .iterator();
            });
    return namingFailures(
        () -> JobNames.during(reading.spark(), "Sigmax: write the scores", files::collect));
  }

  /** Writes an empty part for each core, so that a folder that the executors lack shows early. */
  public static List<String> rehearse(Reading reading, String folder) throws IOException {
    if (reading.spark().isLocal()) {
      return List.of();
    }
    Broadcast<SerializableConfiguration> hadoop = reading.sharedHadoop();
    List<Integer> parts = IntStream.range(0, Capacity.cores(reading.spark())).boxed().toList();
    return namingFailures(
        () ->
            JobNames.during(
                reading.spark(),
                "Sigmax: try the folder of the scores",
                () ->
                    ReportedRdd.<Integer, String, Boolean>read(
                            reading.spark().parallelize(parts, parts.size()),
                            (partition, report) -> {},
                            (partition, own) ->
                                new ReportedRdd.Output<>(
                                    List.of(
                                            writePart(
                                                folder,
                                                partition,
                                                hadoop.value().value(),
                                                out -> {}))
                                        .iterator(),
                                    () -> true))
                        .collect()));
  }

  private static String writePart(
      String folder, int partition, Configuration hadoop, OutputFile.Content content) {
    String file = String.format(Locale.ROOT, "%s/scores-%07d.parquet", folder, partition);
    try {
      new OutputFile(file, hadoop).write(content);
      return file;
    } catch (IOException e) {
      throw new Unwritten("on host " + Hosts.own() + ", " + e.getMessage());
    }
  }

  /** A task's failure to write. Spark tries the task again, and in the end passes this on. */
  private static final class Unwritten extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unwritten(String message) {
      super(message);
    }
  }

  /** Runs jobs that write parts, and tells their failures to write from all others. */
  private static List<String> namingFailures(Supplier<List<String>> jobs) throws IOException {
    try {
      return jobs.get();
    } catch (Exception failure) {
      // Scala throws SparkException without declaring it.
      if (failure.getCause() instanceof Unwritten unwritten) {
        throw new IOException(unwritten.getMessage(), failure);
      }
      throw failure;
    }
  }
}
