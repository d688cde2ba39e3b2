package dev.sigmax.rdd;

import dev.sigmax.kernel.Shipment;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.TaskContext;

/**
 * A job in local mode, whose large input and results stay where they are instead of being
 * serialised.
 */
public final class SameJvm {
  private static final AtomicLong JOBS = new AtomicLong();
  private static final Map<Long, Handover> OPEN = new ConcurrentHashMap<>();

  private record Handover(Shipment input, Map<Integer, Shipment> results) {}

  private SameJvm() {}

  /** What each partition makes of x, in their order. No task may change x. */
  public static <E> List<Shipment> each(
      ReportedRdd<E> rdd, Shipment x, FoldWith<E, Shipment, Shipment> fold) {
    long job = JOBS.incrementAndGet();
    Map<Integer, Shipment> results = new ConcurrentSkipListMap<>();
    OPEN.put(job, new Handover(x, results));
    try {
      rdd.foldEach(
          some -> {
            Handover own = Objects.requireNonNull(OPEN.get(job), "The job has ended.");
            own.results.put(TaskContext.getPartitionId(), fold.apply(some, own.input));
            return true;
          });
      return List.copyOf(results.values());
    } finally {
      OPEN.remove(job);
    }
  }
}
