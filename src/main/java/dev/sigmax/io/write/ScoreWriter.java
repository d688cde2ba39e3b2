package dev.sigmax.io.write;

import dev.sigmax.iterate.Iterators;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.message.Refusal;
import dev.sigmax.rdd.Capacity;
import dev.sigmax.rdd.Hosts;
import dev.sigmax.rdd.JobNames;
import dev.sigmax.rdd.ReportedRdd;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.IdentifiedRows;
import dev.sigmax.source.Projection;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import dev.sigmax.store.OutputFile;
import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;

/** Has the executors write each row's scores, with its id or else its number from 1, as Parquet. */
public final class ScoreWriter {
  /** The names of the files. */
  public static final Pattern PART = Pattern.compile("scores-[0-9]+[.]parquet");

  private ScoreWriter() {}

  /** One pass counts each partition's rows, and another writes them into the folder. */
  public static Attempt<List<String>> write(
      Reading reading, RowSource source, Projection projection, String folder) {
    if (source.withIds().isEmpty() && !source.keeps().equals(RowSource.Keeps.BOTH)) {
      throw new Refusal(
          source.name(),
          "rows with ids and rows without can't be scored together.",
          "Give the inputs one format.");
    }
    ReportedRdd<IdentifiedRows> rows =
        source
            .withIds()
            .map(Supplier::get)
            .orElseGet(
                () ->
                    source
                        .blocks()
                        .map((partition, blocks) -> Iterators.map(blocks, IdentifiedRows::new)));
    List<long[]> surveys =
        JobNames.during(
            reading.spark(), "Sigmax: number the rows", () -> rows.foldEach(ScoreWriter::survey));
    return source
        .confirm()
        .then(
            count -> {
              List<String> files =
                  JobNames.during(
                      reading.spark(),
                      "Sigmax: write the scores",
                      () -> writeParts(reading, rows, surveys, projection, folder));
              return source.confirm().map(again -> files);
            });
  }

  /** The number of rows, all the bits that are set in any id, and the number of names. */
  private static long[] survey(Iterator<IdentifiedRows> some) {
    return Iterators.fold(
        some,
        new long[3],
        (sums, rows) ->
            new long[] {
              sums[0] + rows.block.rows(),
              LongStream.of(rows.ids).reduce(sums[1], (a, b) -> a | b),
              sums[2] + rows.names.length
            });
  }

  private static List<String> writeParts(
      Reading reading,
      ReportedRdd<IdentifiedRows> rows,
      List<long[]> surveys,
      Projection projection,
      String folder) {
    long[] ends = surveys.stream().mapToLong(survey -> survey[0]).toArray();
    Arrays.parallelPrefix(ends, Long::sum);
    ScoreFile.Id id =
        surveys.stream().anyMatch(survey -> survey[2] > 0)
            ? ScoreFile.Id.NAME
            : surveys.stream().anyMatch(survey -> survey[1] < 0)
                ? ScoreFile.Id.UNSIGNED
                : ScoreFile.Id.NUMBER;
    Broadcast<Projection> sent = reading.share(projection);
    Broadcast<SerializableConfiguration> hadoop = reading.sharedHadoop();
    return rows.map(
            (partition, some) -> {
              Configuration settings = hadoop.value().value();
              long before = partition == 0 ? 0 : ends[partition - 1];
              return List.of(
                      writePart(
                          folder,
                          partition,
                          settings,
                          out -> {
                            try (ScoreFile scores = new ScoreFile(out, id, settings)) {
                              addAll(some, before, sent.value(), scores);
                            }
                          }))
                  .iterator();
            })
        .collect();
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
  public static List<String> namingFailures(Supplier<List<String>> jobs) throws IOException {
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

  private static void addAll(
      Iterator<IdentifiedRows> some, long before, Projection projection, ScoreFile out)
      throws IOException {
    long number = before;
    while (some.hasNext()) {
      IdentifiedRows rows = some.next();
      Block block = projection.ready(rows.block);
      for (int row = 0; row < block.rows(); row++) {
        number++;
        out.add(
            rows.ids.length == 0 ? number : rows.ids[row],
            rows.names.length == 0 ? null : rows.names[row],
            projection.scores(block, row));
      }
    }
  }
}
