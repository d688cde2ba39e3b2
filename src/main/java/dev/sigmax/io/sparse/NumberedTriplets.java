package dev.sigmax.io.sparse;

import dev.sigmax.io.entry.Entries;
import dev.sigmax.iterate.Iterators;
import dev.sigmax.kernel.block.Numbering;
import dev.sigmax.rdd.ReportedRdd;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/** Makes entries of triplets, whose columns are the places of their ids. */
final class NumberedTriplets {
  private final Numbering columns;
  private final boolean undirected;

  /** Whether the rows are numbered as the columns are. */
  private final boolean shared;

  private final boolean named;

  /**
   * An id that the survey did not see. That happens only if an input is read again, and has
   * changed.
   */
  private boolean strange;

  private NumberedTriplets(Numbering columns, boolean undirected, boolean shared, boolean named) {
    this.columns = columns;
    this.undirected = undirected;
    this.shared = shared;
    this.named = named;
  }

  /** Its report says whether the input has changed. */
  static ReportedRdd.Step<TripletBatch.Stretch, ReportedRdd.Output<Entries, Boolean>> step(
      Broadcast<Numbering> columns, boolean undirected, boolean shared, boolean named) {
    return (partition, stretches) -> {
      NumberedTriplets own = new NumberedTriplets(columns.value(), undirected, shared, named);
      return new ReportedRdd.Output<>(
          Iterators.untilNull(() -> stretches.hasNext() ? own.entries(stretches.next()) : null),
          () -> own.strange,
          () -> own.strange);
    };
  }

  /** Null for a stretch with a strange id. */
  private @Nullable Entries entries(TripletBatch.Stretch stretch) {
    int size = stretch.rows.size;
    double[] values = new double[size];
    stretch.values.widen(0, size, values, 0);
    Entries batch = new Entries(stretch.order, undirected ? 2 * size : size);
    strange |= named && stretch.rows.greatest == Triplets.unsigned(-1);
    for (int k = 0; k < size; k++) {
      long row = stretch.rows.get(k);
      long col = stretch.cols.get(k);
      int colPlace = column(col);
      int rowPlace = undirected || shared ? column(row) : -1;
      batch.add(shared ? rowPlace : row, colPlace, values[k]);
      if (undirected && row != col) {
        batch.addMirror(shared ? colPlace : col, rowPlace, values[k]);
      }
    }
    return strange ? null : batch;
  }

  private int column(long id) {
    int place = columns.placeOf(id);
    strange |= place < 0;
    return place;
  }
}
