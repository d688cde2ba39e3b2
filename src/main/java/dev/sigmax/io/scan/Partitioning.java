package dev.sigmax.io.scan;

import dev.sigmax.message.Refusal;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.plan.Plan;
import dev.sigmax.rdd.Capacity;
import dev.sigmax.source.Reading;
import java.util.List;
import java.util.Optional;

/** Chooses the number of tasks that read some of an input's files. */
public final class Partitioning {
  /** Below this a second task costs more than it saves. */
  private static final double LEAST_BYTES = 0x1p20;

  private static final double MOST_BYTES = 0x1p28;

  private Partitioning() {}

  /**
   * These files' share of the partitions. By default that is whole waves of tasks, each with up to
   * 256 MB of input and within half its heap.
   *
   * @param workingBytes the memory that their tasks need in all
   */
  public static int of(Reading reading, List<? extends Layout> layouts, double workingBytes) {
    Optional<Integer> asked = reading.options().find(ReadOptions.PARTITIONS);
    int cores = Capacity.cores(reading.spark());
    double own =
        Math.max(1, layouts.stream().mapToDouble(layout -> layout.file().unpackedLength()).sum());
    double total = Math.max(own, reading.origin().sharedBytes());
    double taskHeap = Capacity.of(reading.spark(), asked.orElse(cores)).taskHeap();
    double heapfuls = workingBytes * total / own / taskHeap;
    if (asked.isPresent() && asked.get() < heapfuls) {
      throw new Refusal(
          layouts.get(0).file().name(),
          "sorting its entries in so few tasks would exceed their heap.",
          "Raise {partitions}, or leave it out.");
    }
    double needed = Math.max(total / MOST_BYTES, 2 * heapfuls);
    double worthwhile = Math.max(total / LEAST_BYTES, 2 * heapfuls);
    double automatic = Math.min(Math.ceil(needed / cores) * cores, Math.ceil(worthwhile));
    // Where a checkpoint doesn't know its cuts, their number tells them only if files can be cut at
    // will.
    Optional<Integer> saved =
        reading
            .savedPartitions()
            .filter(some -> some.count() >= heapfuls)
            .filter(
                some ->
                    some.cuts() != 0
                        || Split.cut(layouts, 2 * some.count() + 1).size() > 2 * some.count())
            .map(Plan.Partitions::count);
    return (int)
        Math.max(1, Math.round(asked.or(() -> saved).orElse((int) automatic) * own / total));
  }
}
