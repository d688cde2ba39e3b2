package dev.sigmax.io.frame;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.scan.CopyingReader;
import dev.sigmax.io.scan.SplitReport;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.BlockBuilder;
import dev.sigmax.kernel.block.Blocks;
import dev.sigmax.kernel.block.DenseRows;
import dev.sigmax.kernel.block.SparseRows;
import dev.sigmax.message.Text;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes blocks of records, and checks the length and the numbers of each value. */
public final class RecordBlocks implements CopyingReader {
  /** For records whose places in their input are not known. */
  public static final long UNNUMBERED = -1;

  /** For records of a text, whose line the report gives. */
  static final long BY_LINE = -2;

  /** The first block is short, so that a look at it reads little. */
  private static final int FIRST_ROWS = 64;

  private final Records records;
  private final FrameColumns columns;
  private final long firstRow;
  private final SplitReport report;
  private final FieldValue value = new FieldValue();
  private @Nullable List<@Nullable Object[]> copies;

  public RecordBlocks(Records records, FrameColumns columns, long firstRow, SplitReport report) {
    this.records = records;
    this.columns = columns;
    this.firstRow = firstRow;
    this.report = report;
  }

  @Override
  public @Nullable Block next() throws IOException {
    int width = columns.width();
    return fill(
        isDense() ? new DenseRows(width, report.records > FIRST_ROWS) : SparseRows.once(width));
  }

  /** For records that are known to be one, which then take no more memory than that needs. */
  public @Nullable Block single() throws IOException {
    return fill(isDense() ? DenseRows.single(columns.width()) : new SparseRows(columns.width()));
  }

  @Override
  public void copyInto(List<@Nullable Object[]> cells) {
    copies = cells;
  }

  private boolean isDense() {
    return columns.entriesInRow() >= Blocks.DENSE_FROM * columns.width();
  }

  private @Nullable Block fill(BlockBuilder rows) throws IOException {

    long most = report.records == 0 ? FIRST_ROWS : Long.MAX_VALUE;
    while (!rows.isFull() && report.records < most && records.next()) {
      for (int field = 0; field < columns.fields.size(); field++) {
        records.read(field, value);
        try {
          add(rows, columns.fields.get(field), columns.starts[field]);
        } catch (Fault fault) {
          throw fault.at(place(columns.fields.get(field)));
        }
      }
      rows.endRow();
      if (copies != null) {
        copies.add(records.cells());
      }
      report.records++;
    }
    // Building also hands back the arrays of a sparse builder.
    Block built = rows.build();
    return built.rows() == 0 ? null : built;
  }

  private String place(Field field) {
    if (firstRow == BY_LINE) {
      return field.name.isEmpty() ? "its vector" : "column " + Text.quote(field.name);
    }
    return (firstRow == UNNUMBERED
            ? "a row"
            : "row " + (firstRow + records.skipped() + report.records + 1))
        + (field.name.isEmpty() ? "" : ", column " + Text.quote(field.name));
  }

  private void add(BlockBuilder rows, Field field, int start) throws Fault {
    if (value.absent && !columns.missingAllowed) {
      throw new Fault(
          firstRow == BY_LINE ? "the value is null or missing." : "the value is null.",
          "Use {missing zero}, {missing mean} or {missing drop-row}, or leave its column out.");
    } else if (value.absent) {
      for (int col = 0; col < (columns.marksEveryCell ? field.width : 1); col++) {
        rows.add(start + col, Double.NaN);
      }
      return;
    }
    if (value.size != field.width) {
      throw new Fault(
          "there are "
              + value.size
              + " numbers here, but "
              + field.width
              + " in "
              + field.measuredIn
              + ".",
          "Give all the same length, or leave the column out.");
    }
    double[] numbers = value.values.array;
    for (int k = 0; k < value.values.count; k++) {
      if (!Double.isFinite(numbers[k]) && !(columns.missingAllowed && Double.isNaN(numbers[k]))) {
        throw Fault.notFinite(numbers[k]);
      }
    }
    if (value.sparse) {
      addSparse(rows, start);
    } else {
      rows.addAll(start, numbers, value.size);
    }
  }

  private void addSparse(BlockBuilder rows, int start) throws Fault {
    boolean valid = value.indices.count == value.values.count;
    double before = -1;
    for (int k = 0; valid && k < value.values.count; k++) {
      double index = value.indices.array[k];
      valid = index > before && index < value.size;
      before = index;
      if (valid) {
        rows.add(start + (int) index, value.values.array[k]);
      }
    }
    if (!valid) {
      throw new Fault(
          "the sparse vector's indices don't ascend within its size.",
          "Make it again with Vectors.sparse.");
    }
  }

  @Override
  public void close() throws IOException {
    records.close();
  }
}
