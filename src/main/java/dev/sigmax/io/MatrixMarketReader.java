package dev.sigmax.io;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** Parses one split of a Matrix Market file into batches of entries, mirror images included. */
final class MatrixMarketReader implements SplitReader<Entries> {
  static final int BELOW_DIAGONAL = 1;
  static final int ABOVE_DIAGONAL = 2;

  private static final int BATCH = 1 << 18;

  private final MatrixMarketLayout layout;
  private final Lines lines;
  private final Cells cells = new Cells(Cells.BLANKS);
  private long batchOrder;
  private long records;
  private int marks;

  /** In the array format: the place of the next value, once moved on past full columns. */
  private long arrayRow;

  private int arrayCol;

  /** The array format needs to know how many values come before the split. */
  MatrixMarketReader(Split<MatrixMarketLayout> split, long valuesBefore, Configuration hadoop)
      throws IOException {
    layout = split.layout;
    lines =
        new Lines(
            layout.file(), layout.dataStart + split.start, layout.dataStart + split.end, hadoop);
    batchOrder = (long) split.index << 32;
    arrayRow = layout.firstListedRow(0) + valuesBefore;
  }

  @Override
  public @Nullable Entries next() throws IOException, Fault {
    Entries batch = new Entries(batchOrder++, 0);
    while (batch.size < BATCH - 1 && MatrixMarketLayout.nextData(lines)) {
      cells.reset(lines);
      if (layout.coordinate) {
        long row = index("row", layout.rows);
        long col = index("column", layout.cols);
        add(batch, row, (int) col, layout.pattern ? 1 : value());
      } else {
        addArrayValue(batch, value());
      }
      if (cells.next()) {
        throw malformed();
      }
      records++;
    }
    return batch.size == 0 ? null : batch;
  }

  private long index(String what, long size) throws Fault {
    if (!cells.next()) {
      throw malformed();
    }
    long index = cells.count();
    if (index < 1 || index > size) {
      throw new Fault(
          cells.quoted()
              + " is no "
              + what
              + " from 1 to "
              + size
              + ". Correct the entry or the size line.");
    }
    return index - 1;
  }

  private double value() throws Fault {
    if (!cells.next()) {
      throw malformed();
    }
    return cells.number();
  }

  private Fault malformed() {
    String form =
        !layout.coordinate
            ? "one value"
            : layout.pattern ? "a row and a column" : "a row, a column and a value";
    return new Fault(
        Fault.quote(lines.text().strip())
            + " should be "
            + form
            + ". Correct it or the banner, and check that the file was not cut short.");
  }

  private void addArrayValue(Entries batch, double value) throws Fault {
    while (arrayRow >= layout.rows && arrayCol < layout.cols) {
      arrayRow += layout.firstListedRow(++arrayCol) - layout.rows;
    }
    // Values past the last column are only counted; the driver refuses the file for their number.
    if (arrayCol < layout.cols) {
      add(batch, arrayRow++, arrayCol, value);
    }
  }

  private void add(Entries batch, long row, int col, double value) throws Fault {
    if (value == 0) {
      return;
    }
    batch.add(row, col, value);
    if (layout.mirror != 0 && row != col) {
      batch.add(col, (int) row, layout.mirror * value);
      marks |= row > col ? BELOW_DIAGONAL : ABOVE_DIAGONAL;
    } else if (layout.mirror < 0) {
      throw new Fault(
          "a skew-symmetric matrix has zeros on its diagonal. Remove the entry, or correct the"
              + " banner.");
    }
  }

  @Override
  public long lines() {
    return lines.count();
  }

  @Override
  public long records() {
    return records;
  }

  @Override
  public int marks() {
    return marks;
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
