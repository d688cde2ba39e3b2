package dev.sigmax.io.sparse;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.scan.SplitReader;
import dev.sigmax.kernel.Iterators;
import dev.sigmax.rdd.ReportedRdd;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Reading;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/** Triplets whose names are replaced by their places in the sorted list of all names. */
final class NumberedNames implements TripletScan {
  private static final int BATCH = 1 << 20;

  final String[] names;

  private final TripletScan scan;
  private final Broadcast<Map<String, Integer>> places;

  private NumberedNames(TripletScan scan, String[] names, Reading reading) {
    Map<String, Integer> all = new HashMap<>();
    for (String name : names) {
      all.put(name, all.size());
    }
    this.scan = scan;
    this.names = names;
    this.places = reading.share(all);
  }

  /** It takes a pass, to find the names. */
  static Attempt<NumberedNames> of(TripletScan scan, Reading reading) {
    Set<String> all =
        scan.read((triplets, split) -> collector(triplets))
            .treeReduce(
                batches -> Iterators.fold(batches, new HashSet<String>(), NumberedNames::union),
                NumberedNames::union);
    return scan.confirm()
        .map(
            count ->
                new NumberedNames(scan, all.stream().sorted().toArray(String[]::new), reading));
  }

  private static Set<String> union(Set<String> some, Set<String> others) {
    some.addAll(others);
    return some;
  }

  private static SplitReader<Set<String>> collector(Triplets triplets) {
    return new SplitReader<>() {
      @Override
      public @Nullable Set<String> next() throws IOException {
        Set<String> names = new HashSet<>();
        while (names.size() < BATCH && triplets.next()) {
          names.add(triplets.rowName);
          names.add(triplets.colName);
        }
        return names.isEmpty() ? null : names;
      }

      @Override
      public void close() throws IOException {
        triplets.close();
      }
    };
  }

  @Override
  public <T> ReportedRdd<T> read(Use<T> use) {
    Broadcast<Map<String, Integer>> sent = places;
    return scan.read((triplets, split) -> use.of(numbered(triplets, sent.value()), split));
  }

  private static Triplets numbered(Triplets named, Map<String, Integer> places) {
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
        Integer place = places.get(name);
        if (place == null) {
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
