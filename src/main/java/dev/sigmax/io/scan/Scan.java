package dev.sigmax.io.scan;

import dev.sigmax.io.file.Fault;
import dev.sigmax.iterate.Iterators;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.matrix.Description;
import dev.sigmax.rdd.Placement;
import dev.sigmax.rdd.ReportedRdd;
import dev.sigmax.serial.Fields;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.CopiedColumn;
import dev.sigmax.source.ReadHint;
import dev.sigmax.source.ReaderState;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;

/**
 * A parallel read of some files, and the driver's record of what its tasks found.
 *
 * <p>Tasks report on each split. The line counts of the earlier splits then give a fault its line
 * number, without a second read.
 */
public final class Scan<L extends Layout> implements ReaderState {
  private final Reading reading;
  private final List<List<Split<L>>> partitions;
  private final Map<Integer, SplitReport> reports = new HashMap<>();
  private final int wantedPartitions;
  private final List<Split<L>> splits;

  public Scan(Reading reading, List<L> layouts) {
    this.reading = reading;
    this.wantedPartitions =
        Partitioning.of(reading, layouts, layouts.stream().mapToDouble(Layout::workingBytes).sum());
    this.partitions = Split.cut(layouts, wantedPartitions);
    this.splits = partitions.stream().flatMap(List::stream).toList();
    if (!reading.spark().isLocal()) {
      Map<Path, DriverCopy> copies = DriverCopy.of(layouts.stream().map(Layout::file).toList());
      splits.forEach(split -> split.copy = copies.get(split.layout.file().path()));
    }
    for (int k = 0; k < partitions.size(); k++) {
      for (Split<L> split : partitions.get(k)) {
        reading.noteCut(k, split.end);
      }
    }
    reading.states().add(this);
  }

  public int partitions() {
    return partitions.size();
  }

  /** What there would be if the files could be cut anywhere; a shuffle can have as many. */
  public int wantedPartitions() {
    return wantedPartitions;
  }

  /**
   * The first value of each partition; none for one that has a fault before it. Nothing is
   * confirmed by this.
   */
  public <T> ReportedRdd<T> readStarts(SplitReader.Opener<L, T> opener) {
    Broadcast<SerializableConfiguration> hadoop = reading.sharedHadoop();
    return ReportedRdd.<List<Split<L>>, T, Boolean>read(
        placed(),
        (partition, report) -> {},
        (partition, own) -> {
          SplitValues<L, T> values =
              new SplitValues<>(own.next().iterator(), opener, hadoop.value().value(), any -> {});
          try {
            return new ReportedRdd.Output<>(
                Stream.ofNullable(values.next()).iterator(), () -> true);
          } finally {
            values.close();
          }
        });
  }

  private JavaRDD<List<Split<L>>> placed() {
    return Placement.spread(reading.spark(), partitions, Split::hostsOf);
  }

  public <T> ReportedRdd<T> read(SplitReader.Opener<L, T> opener) {
    Broadcast<SerializableConfiguration> hadoop = reading.sharedHadoop();
    return ReportedRdd.read(
        placed(),
        this::receive,
        (partition, own) -> {
          List<SplitReport> found = new ArrayList<>();
          SplitValues<L, T> values =
              new SplitValues<>(own.next().iterator(), opener, hadoop.value().value(), found::add);
          TaskCompletionListener closer = task -> values.close();
          TaskContext.get().addTaskCompletionListener(closer);
          return new ReportedRdd.Output<>(
              Iterators.untilNull(values::next),
              () -> found.toArray(SplitReport[]::new),
              () ->
                  found.stream()
                      .anyMatch(report -> report.fault != null || !report.hints.isEmpty()));
        });
  }

  /** After a job: the reports in the order of the data, or a refusal for its first fault. */
  public Attempt<List<SplitReport>> confirm() {
    List<ReadHint> hints = new ArrayList<>();
    long line = 0;
    for (Split<L> split : splits) {
      SplitReport report = reports.get(split.index);
      if (report == null) {
        throw new IllegalStateException("No task reported on " + split.layout.file().name());
      }
      hints.addAll(report.hints);
      line = (split.start == 0 ? 0 : line) + report.lines;
      // What later splits say can't be trusted after either of these.
      boolean last =
          report.fault != null || report.hints.contains(ReadHint.of(ReadHint.Topic.READ_WHOLE));
      if (last && !reading.hints().containsAll(hints)) {
        break;
      }
      if (report.fault != null) {
        throw report.fault.in(split.layout.file(), report.lines == 0 ? 0 : line);
      }
      report.warnings.forEach(
          template -> reading.notes().warn(split.layout.file().name(), template));
    }
    Optional<List<ReadHint>> wider = ReadHint.widened(reading.hints(), hints);
    if (wider.isPresent()) {
      return new Attempt.Reread<>(wider.get());
    }
    requireChecksums();
    return Attempt.done(reports());
  }

  /** Once they are confirmed. */
  public List<SplitReport> reports() {
    return splits.stream().map(split -> reports.get(split.index)).toList();
  }

  private void requireChecksums() {
    int sum = 0;
    boolean known = true;
    for (Split<L> split : splits) {
      int share = Objects.requireNonNull(reports.get(split.index)).marks;
      sum = (split.start == 0 ? 0 : sum) ^ share;
      // A checkpoint from before these sums were kept has no share.
      known = (split.start == 0 || known) && share != 0;
      if (split.end == split.layout.units()
          && known
          && split.layout.checksum().orElse(sum) != sum) {
        throw Fault.wrongChecksum().in(split.layout.file(), 0);
      }
    }
  }

  /** Confirms, and counts the rows or entries. */
  public Attempt<Long> confirmRecords() {
    return confirm().map(all -> all.stream().mapToLong(report -> report.records).sum());
  }

  /** For splits that hold whole rows, so that each task makes its blocks on its own. */
  public RowSource rows(Description description, SplitReader.Opener<L, Block> opener) {
    return new RowSource(
        description, RowSource.Keeps.BOTH, partitions(), () -> read(opener), this::confirmRecords);
  }

  /** The same, with the cells of those columns for whoever asks. */
  public RowSource rows(
      Description description, List<CopiedColumn> copied, CopyingReader.Opener<L> opener) {
    RowSource plain = rows(description, opener::open);
    reading.notes().copies(description.name(), copied);
    return copied.isEmpty()
        ? plain
        : plain.withCells(
            () -> read((split, hadoop, report) -> opener.open(split, hadoop, report).withCells()));
  }

  private void receive(int partition, SplitReport[] found) {
    for (SplitReport report : found) {
      SplitReport earlier = reports.put(report.split, report);
      if (earlier != null
          && report.fault == null
          && (earlier.lines != report.lines || earlier.records != report.records)) {
        throw Fault.changed().in(splits.get(report.split).layout.file(), 0);
      }
    }
  }

  @Override
  public boolean isSound() {
    return reports.values().stream()
        .allMatch(report -> report.fault == null && reading.hints().containsAll(report.hints));
  }

  @Override
  public void serialize(Fields fields) throws IOException {
    fields
        .list(
            "reports",
            List.copyOf(reports.values()),
            new SplitReport(0),
            (own, report) -> report.serialize(own))
        .forEach(report -> reports.put(report.split, report));
  }
}
