package dev.sigmax.io.sparse;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.scan.SplitReader;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Sizes;
import dev.sigmax.rdd.Capacity;
import dev.sigmax.rdd.ReportedRdd;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Reading;
import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Triplets whose names are replaced by their places in the sorted list of all names. */
final class NumberedNames implements TripletScan {

  private static final double BATCH_BYTES = 1 << 22;

  /** Below what an array and a task's result can hold. */
  private static final double MOST_BYTES = 1 << 30;

  final NameTable names;
  private final Broadcast<NameTable> sent;
  private final TripletScan scan;

  private NumberedNames(TripletScan scan, NameTable names, Reading reading) {
    this.scan = scan;
    this.names = names;
    this.sent = reading.share(names);
  }

  /**
   * It takes a pass, to find the names. A shuffle leaves each in one partition, so that their size
   * is known before the driver fetches them.
   */
  static Attempt<NumberedNames> of(String input, TripletScan scan, Reading reading) {
    Capacity capacity = Capacity.of(reading.spark(), 1);
    int parts = Math.max(capacity.cores(), scan.partitions(0));
    // The names are held up to six times: as they are fetched, merged, sorted and sent.
    double most =
        Math.min(
            Math.min(MOST_BYTES, capacity.maxResult() / 2),
            Math.min(capacity.driverHeap(), capacity.taskHeap()) / 6);
    double mostInTask = Math.min(most, Capacity.of(reading.spark(), parts).taskHeap() / 4);
    ReportedRdd<NameTable> dealt =
        scan.read((triplets, split) -> collector(triplets))
            .shuffle(parts, batch -> deal(batch, parts));
    List<Share> shares = dealt.foldEach(batches -> Share.of(batches, mostInTask, most / 8 / parts));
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
                      : dealt.foldEach(batches -> Share.of(batches, most, most));
              return new NumberedNames(
                  scan, NameTable.sorted(fetched.stream().map(Share::names).toList()), reading);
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

  private static SplitReader<NameTable> collector(Triplets triplets) {
    return new SplitReader<>() {
      @Override
      public @Nullable NameTable next() throws IOException {
        NameTable names = new NameTable();
        while (names.bytes() < BATCH_BYTES && triplets.next()) {
          names.add(triplets.rowName);
          names.add(triplets.colName);
        }
        return names.size() == 0 ? null : names;
      }

      @Override
      public void close() throws IOException {
        triplets.close();
      }
    };
  }

  @Override
  public <T> ReportedRdd<T> read(Use<T> use) {
    Broadcast<NameTable> places = sent;
    return scan.read((triplets, split) -> use.of(numbered(triplets, places.value()), split));
  }

  private static Triplets numbered(Triplets named, NameTable places) {
    return new Triplets() {
      @Override
      public boolean next() throws IOException {
        if (!named.next()) {
          return false;
        }
        row = id(named.rowName);
        col = id(named.colName);
        value = named.value;
        return true;
      }

      private long id(String name) throws Fault {
        int place = places.find(name);
        if (place < 0) {
          throw Fault.changed();
        }
        return unsigned(place);
      }

      @Override
      public void close() throws IOException {
        named.close();
      }
    };
  }

  @Override
  public Attempt<Long> confirm() {
    return scan.confirm();
  }

  @Override
  public int partitions(double workingBytes) {
    return scan.partitions(workingBytes);
  }
}
