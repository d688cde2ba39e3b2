package dev.sigmax.io;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;

/**
 * A parallel read of some files, and the driver's record of what its tasks found.
 *
 * <p>Tasks report through an accumulator, which also reaches the driver from behind a shuffle. The
 * line counts of the earlier splits then give a fault its line number, without a second read.
 */
final class Scan<L extends Layout> {
  private final Reading reading;
  private final List<List<Split<L>>> partitions;
  private final CollectionAccumulator<SplitReport> inbox;
  private final Map<Integer, SplitReport> reports = new HashMap<>();

  Scan(Reading reading, List<L> layouts) {
    this.reading = reading;
    this.partitions = Split.cut(layouts, reading.partitionsFor(layouts));
    this.inbox = reading.spark().sc().collectionAccumulator();
  }

  int partitions() {
    return partitions.size();
  }

  <T> JavaRDD<T> read(SplitReader.Opener<L, T> opener) {
    Broadcast<SerializableConfiguration> hadoop = reading.sharedHadoop();
    CollectionAccumulator<SplitReport> outbox = inbox;
    return reading
        .spark()
        .parallelize(partitions, partitions.size())
        .flatMap(
            splits -> {
              SplitIterator<L, T> values =
                  new SplitIterator<>(
                      splits.iterator(), opener, hadoop.value().value(), outbox::add);
              TaskCompletionListener closer = task -> values.close();
              TaskContext.get().addTaskCompletionListener(closer);
              return values;
            });
  }

  /** After a job: the reports in the order of the data, or a refusal for its first fault. */
  List<SplitReport> confirm() {
    List<Split<L>> splits = partitions.stream().flatMap(List::stream).toList();
    for (SplitReport report : inbox.value()) {
      SplitReport earlier = reports.put(report.split(), report);
      if (earlier != null && report.fault() == null && !earlier.equals(report)) {
        throw new Fault("the file changed while it was read. Run again once it is complete.")
            .in(splits.get(report.split()).layout.file(), 0);
      }
    }
    inbox.reset();
    long line = 0;
    for (Split<L> split : splits) {
      SplitReport report = reports.get(split.index);
      if (report == null) {
        throw new IllegalStateException("No task reported on " + split.layout.file().name());
      }
      line = (split.start == 0 ? split.layout.headerLines() : line) + report.lines();
      if (report.fault() != null) {
        throw report.fault().in(split.layout.file(), report.lines() == 0 ? 0 : line);
      }
    }
    return splits.stream().map(split -> reports.get(split.index)).toList();
  }
}
