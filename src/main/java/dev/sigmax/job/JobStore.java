package dev.sigmax.job;

import dev.sigmax.report.ExitCode;
import dev.sigmax.report.Page;
import dev.sigmax.serial.Fields;
import dev.sigmax.store.Digests;
import dev.sigmax.store.Drafts;
import dev.sigmax.store.Locations;
import dev.sigmax.store.OutputFile;
import dev.sigmax.store.StoredRecord;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** The files under a job's output. Each is replaced in one step, and a date's record goes last. */
public final class JobStore {
  private static final Pattern RECORD = Pattern.compile("[0-9]{4}-[0-9]{2}-[0-9]{2}\\.json");
  private static final String TOTALS = "totals";
  private static final String SPANS = "spans";
  private static final List<String> FOLDERS = List.of("history", "vectors", "state", TOTALS, SPANS);

  private static final int VECTOR_VERSION = 1;

  private final String output;
  private final Configuration hadoop;
  private final FileSystem system;

  public JobStore(String output, Configuration hadoop) throws IOException {
    this.output = output;
    this.hadoop = hadoop;
    this.system = Locations.fileSystem(Locations.path(output), hadoop);
  }

  private Path path(String relative) {
    return Locations.path(output + "/" + relative);
  }

  public boolean hasHistory() throws IOException {
    return system.exists(path("history"));
  }

  /** Waits for other runs of the job to end, and recovers or clears away what killed ones left. */
  public JobLock lock(Duration patience, Runnable onWaiting) throws IOException {
    for (String folder : FOLDERS) {
      OutputFile.makeFolder(output + "/" + folder, hadoop);
    }
    JobLock lock = JobLock.acquire(system, system.makeQualified(path("lock")), patience, onWaiting);
    for (String folder : Stream.concat(Stream.of("."), FOLDERS.stream()).toList()) {
      Drafts.recover(path(folder), system);
    }
    return lock;
  }

  private List<Path> list(String folder) throws IOException {
    return system.exists(path(folder))
        ? Stream.of(system.listStatus(path(folder))).map(FileStatus::getPath).toList()
        : List.of();
  }

  private void remove(String folder, Predicate<Path> unwanted) throws IOException {
    for (Path file : list(folder).stream().filter(unwanted).toList()) {
      system.delete(file, false);
    }
  }

  public JobHistory history() throws IOException {
    try {
      return new JobHistory(
          list("history").parallelStream()
              .map(Drafts::fileOf)
              .distinct()
              .filter(file -> RECORD.matcher(file.getName()).matches())
              .flatMap(file -> read(file).stream())
              .toList());
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** A damaged record counts as a failed run, so that its date can be run again. */
  private Optional<DayRecord> read(Path file) {
    LocalDate date;
    try {
      date = LocalDate.parse(file.getName().substring(0, 10));
    } catch (DateTimeParseException noDate) {
      return Optional.empty();
    }
    String name = output + "/history/" + file.getName();
    try (InputStream in = system.open(Drafts.contentOf(file, system).orElse(file))) {
      return DayRecords.read(date, name, new String(in.readAllBytes(), StandardCharsets.UTF_8))
          .or(
              () ->
                  Optional.of(
                      DayRecords.ofFailure(
                          date, "", name + " is damaged. Run its date again.", ExitCode.FAILED)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void write(String relative, OutputFile.Content content) throws IOException {
    new OutputFile(output + "/" + relative, hadoop).write(content);
  }

  void write(DayRecord record) throws IOException {
    write(
        "history/" + record.date() + ".json",
        out -> out.write((record.line() + "\n").getBytes(StandardCharsets.UTF_8)));
  }

  public void writeReport(Page page) throws IOException {
    write("report.html", page::writeTo);
  }

  void writeVector(LocalDate date, double[] vector) throws IOException {
    StoredRecord.write(
        new OutputFile(output + "/vectors/" + date, hadoop),
        VECTOR_VERSION,
        out -> Fields.to(out, false).of("vector", vector));
  }

  /** Nothing if it is missing or damaged: a start only saves time. */
  Optional<double[]> vector(LocalDate date) {
    try {
      return StoredRecord.read(
          output + "/vectors/" + date,
          hadoop,
          VECTOR_VERSION,
          in -> Fields.from(in, false).of("vector", new double[0]));

    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** The file of a date's summary. Its name says what it is of, so a rerun never overwrites it. */
  String summary(LocalDate date, String inputFingerprint, String reading) {
    return output + "/state/" + date + "-" + Digests.of(inputFingerprint + "\n" + reading);
  }

  /** The file of the sum of those summaries. */
  String total(Totals.Range range, Collection<String> summaries) {
    return "%s/%s/%s_%s-%s"
        .formatted(
            output,
            TOTALS,
            range.first(),
            range.end(),
            Digests.of(
                summaries.stream()
                    .map(file -> file.substring(file.lastIndexOf('/')))
                    .collect(Collectors.joining())));
  }

  void removeTotals(Predicate<Totals.Range> unwanted) throws IOException {
    remove(TOTALS, file -> Totals.Range.ofFile(file.getName()).filter(unwanted).isPresent());
  }

  /** The file of a span's model. */
  String span(String name) {
    return output + "/" + SPANS + "/" + name;
  }

  void remove(String file) throws IOException {
    system.delete(Locations.path(file), false);
  }

  /** Once the date's record no longer needs them. */
  void removeOtherSummaries(LocalDate date, String kept) throws IOException {
    remove(
        "state",
        file ->
            file.getName().startsWith(date + "-")
                && !kept.endsWith(file.getName().replaceFirst("-span[0-9]*$", "")));
  }

  Configuration hadoop() {
    return hadoop;
  }
}
