package dev.sigmax.io.frame;

import dev.sigmax.io.file.Decoding;
import dev.sigmax.source.CopiedColumn;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Records, and a second cursor over other columns of the same rows. */
final class CopyingRecords implements Records {
  private final Records records;
  private final Scalars others;
  private final List<CopiedColumn> copied;

  CopyingRecords(Records records, Scalars others, List<CopiedColumn> copied) {
    this.records = records;
    this.others = others;
    this.copied = copied;
  }

  @Override
  public boolean next() throws IOException {
    return records.next() && Decoding.attempt(others::next);
  }

  @Override
  public void read(int field, FieldValue into) throws IOException {
    records.read(field, into);
  }

  @Override
  public @Nullable Object[] cells() {
    @Nullable Object[] cells = new Object[copied.size()];
    for (int k = 0; k < cells.length; k++) {
      Object cell = others.get(k);
      cells[k] = cell != null && copied.get(k).type().isEmpty() ? cell.toString() : cell;
    }
    return cells;
  }

  @Override
  public long skipped() {
    return records.skipped();
  }

  @Override
  public void close() throws IOException {
    try (others) {
      records.close();
    }
  }
}
