package dev.sigmax.io.sparse;

import dev.sigmax.io.entry.OrderedRows;
import dev.sigmax.rdd.ReportedRdd;
import dev.sigmax.source.Attempt;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** A parallel read of triplets, from files or from a Dataset. */
public interface TripletScan {
  /** As {@link TripletBatch#reader} makes them. */
  ReportedRdd<TripletBatch> read(double nameBytes);

  /** After a pass: the number of triplets. */
  Attempt<Long> confirm();

  /** For a shuffle whose tasks need that much memory in all. */
  int partitions(double workingBytes);

  /** Of a row's id and a column's, in Spark SQL. */
  default List<String> idTypes(boolean named) {
    return widestTypes(named);
  }

  /** Those that hold any id. */
  static List<String> widestTypes(boolean named) {
    return Collections.nCopies(2, named ? "string" : "bigint");
  }

  /** Nothing if the rows need a shuffle, whatever their order is. */
  default Optional<OrderedRows> ordered() {
    return Optional.empty();
  }
}
