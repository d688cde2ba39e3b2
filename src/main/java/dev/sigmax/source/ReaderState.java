package dev.sigmax.source;

import dev.sigmax.rdd.ReportLog;
import dev.sigmax.serial.Fields;
import java.util.Arrays;
import java.util.List;

/** What tasks have told the driver of an input so far. A checkpoint saves it with their sums. */
public interface ReaderState extends Fields.State {
  /** Whether nothing was found that ends the run, or starts it again. */
  default boolean isSound() {
    return true;
  }

  static ReaderState of(ReportLog<long[]> log) {
    return fields ->
        fields.list(
            "reports",
            List.copyOf(log.byPartition().keySet()),
            -1,
            (own, known) -> {
              int partition = own.of("partition", known);
              long[] counts = log.byPartition().getOrDefault(known, new long[0]);
              counts = Arrays.copyOf(counts, own.of("length", counts.length));
              own.fill("counts", counts);
              log.receive(partition, counts);
              return partition;
            });
  }
}
