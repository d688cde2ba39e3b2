package dev.sigmax.io.sparse;

import dev.sigmax.iterate.Iterators;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Sizes;
import dev.sigmax.rdd.Capacity;
import dev.sigmax.rdd.ReportedRdd;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Reading;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Finds the sorted list of all the names of some triplets. */
final class DistinctNames {
  /** Below what an array and a task's result can hold. */
  private static final double MOST_BYTES = 1 << 30;

  private DistinctNames() {}

  /** Of the names in one batch. */
  static double batchBytes(Reading reading) {
    return Math.min(
        0x1p26, Capacity.of(reading.spark(), Capacity.cores(reading.spark())).taskHeap() / 32);
  }

  /**
   * A shuffle leaves each name in one partition, so that their size is known before the driver
   * fetches them.
   */
  static Attempt<NameTable> of(
      String input, TripletScan scan, ReportedRdd<TripletBatch> batches, Reading reading) {
    Capacity capacity = Capacity.of(reading.spark(), 1);
    int parts = capacity.cores();
    double batchBytes = batchBytes(reading);

    // The names are held up to six times: as they are fetched, merged, sorted and sent.
    double most =
        Math.min(
            Math.min(MOST_BYTES, capacity.maxResult() / 2),
            Math.min(capacity.driverHeap(), capacity.taskHeap()) / 6);
    double mostInTask = Math.min(most, Capacity.of(reading.spark(), parts).taskHeap() / 4);
    ReportedRdd<NameTable> dealt =
        reading
            .byCore(batches)
            .map((task, some) -> Iterators.untilNull(() -> nextNames(some, batchBytes)))
            .shuffle(parts, batch -> deal(batch, parts));
    List<Share> shares = dealt.foldEach(tables -> Share.of(tables, mostInTask, most / 8 / parts));
    return scan.confirm()
        .map(
            count -> {
              double bytes = shares.stream().mapToDouble(Share::bytes).sum();
              if (bytes > most) {
                throw new Refusal(
                    input,
                    Double.isFinite(bytes)
                        ? "the distinct names of the ids take %s, and there is room for %s."
                            .formatted(Sizes.of(bytes), Sizes.of(most))
                        : "the distinct names of the ids take more than the %s that a task has room for."
                            .formatted(Sizes.of(mostInTask)),
                    capacity.local()
                        ? "Raise {driver-memory}, or number the ids first."
                        : "Raise {driver-memory} and {executor-memory}, or number the ids first.");
              }
              List<Share> fetched =
                  shares.stream().allMatch(Share::whole)
                      ? shares
                      : dealt.foldEach(tables -> Share.of(tables, most, most));
              return NameTable.sorted(fetched.stream().map(Share::names).toList());
            });
  }

  /**
   * The size of a partition's names, which is infinite if a task can't hold them, and the names if
   * they are few.
   */
  private record Share(double bytes, NameTable names) implements Serializable {
    static Share of(Iterator<NameTable> batches, double mostHeld, double mostSent) {
      NameTable all = new NameTable();
      while (batches.hasNext()) {
        NameTable batch = batches.next();
        if (all.bytes() <= mostHeld) {
          all.addAll(batch);
        }
      }
      return new Share(
          all.bytes() <= mostHeld ? all.bytes() : Double.POSITIVE_INFINITY,
          all.bytes() <= mostSent ? all.trimmed() : new NameTable());
    }

    boolean whole() {
      return names.bytes() == bytes;
    }
  }

  private static Iterator<Tuple2<Integer, NameTable>> deal(NameTable batch, int parts) {
    NameTable[] shares = batch.divide(parts);
    return IntStream.range(0, parts)
        .filter(part -> shares[part].size() > 0)
        .mapToObj(part -> new Tuple2<>(part, shares[part].trimmed()))
        .iterator();
  }

  /** Those of the next batches, up to about that many bytes; or null after the last. */
  private static @Nullable NameTable nextNames(Iterator<TripletBatch> batches, double bytes) {
    NameTable names = new NameTable();
    while (names.bytes() < bytes && batches.hasNext()) {
      names.addAll(batches.next().names);
    }
    return names.size() == 0 ? null : names;
  }
}
