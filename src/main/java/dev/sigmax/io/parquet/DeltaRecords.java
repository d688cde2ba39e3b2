package dev.sigmax.io.parquet;

import dev.sigmax.io.frame.FieldValue;
import dev.sigmax.io.frame.Records;
import java.io.IOException;
import java.util.function.LongPredicate;

/** A stored file's records, less the deleted ones, and with the fields that only the log has. */
final class DeltaRecords implements Records {
  private final Records stored;

  /** For each field, its place among the stored ones, or −1. */
  private final int[] places;

  /** For each field that is not stored, its value in every row, or NaN for null. */
  private final double[] constants;

  private final LongPredicate deleted;
  private final FieldValue discarded = new FieldValue();
  private long nextRow;
  private long skipped;

  DeltaRecords(
      Records stored, int[] places, double[] constants, LongPredicate deleted, long firstRow) {
    this.stored = stored;
    this.places = places;
    this.constants = constants;
    this.deleted = deleted;
    this.nextRow = firstRow;
  }

  @Override
  public boolean next() throws IOException {
    while (stored.next()) {
      if (!deleted.test(nextRow++)) {
        return true;
      }
      skipped++;
      for (int field = 0; field < places.length; field++) {
        read(field, discarded);
      }
    }
    return false;
  }

  @Override
  public void read(int field, FieldValue into) throws IOException {
    if (places[field] >= 0) {
      stored.read(places[field], into);
      return;
    }
    into.absent = Double.isNaN(constants[field]);
    into.sparse = false;
    into.size = 1;
    into.values.count = 0;
    into.values.add(constants[field]);
  }

  @Override
  public long skipped() {
    return skipped;
  }

  @Override
  public void close() throws IOException {
    stored.close();
  }
}
