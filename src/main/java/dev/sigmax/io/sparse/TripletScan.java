package dev.sigmax.io.sparse;

import dev.sigmax.io.entry.Entries;
import dev.sigmax.io.entry.OrderedRows;
import dev.sigmax.io.scan.SplitReader;
import dev.sigmax.rdd.ReportedRdd;
import dev.sigmax.source.Attempt;
import java.io.Serializable;
import java.util.Optional;

/** A parallel read of triplets, from files or from a Dataset. */
public interface TripletScan {
  /** Makes values of a split's triplets. */
  @FunctionalInterface
  interface Use<T> extends Serializable {
    SplitReader<T> of(Triplets triplets, int split);
  }

  <T> ReportedRdd<T> read(Use<T> use);

  /** After a pass: the number of triplets. */
  Attempt<Long> confirm();

  /** For a shuffle whose tasks need that much memory in all. */
  int partitions(double workingBytes);

  /** Nothing unless the rows seem to ascend, so that they need no shuffle. */
  default Optional<Ordered> ordered(Use<Entries> use) {
    return Optional.empty();
  }

  /** Those rows, and the partitions that they are in. */
  record Ordered(OrderedRows rows, int partitions) {}
}
