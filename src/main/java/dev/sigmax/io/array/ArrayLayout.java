package dev.sigmax.io.array;

import dev.sigmax.io.entry.EntryShuffle;
import dev.sigmax.io.entry.EntrySource;
import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.file.Limits;
import dev.sigmax.io.scan.Layout;
import dev.sigmax.io.scan.Scan;
import dev.sigmax.matrix.Description;
import dev.sigmax.plan.Shape;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import dev.sigmax.source.Selection;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** A stored array as a matrix. Its first side gives the rows, and all others the columns. */
final class ArrayLayout implements Layout {
  private static final long serialVersionUID = 1;

  static final double CELL_SECONDS = 3e-9;

  /** With more columns, a block's piece of each is too short to be worth a seek. */
  private static final int MOST_SOUGHT_COLUMNS = 8192;

  final StoredArray array;
  final long rows;

  /** Of real numbers. */
  final int cols;

  final boolean columnMajor;
  private final Selection selection;
  private final boolean missingAllowed;

  private ArrayLayout(StoredArray array, Reading reading) {
    long width = array.elements() / array.rows() * array.parts;
    if (width > Limits.COLUMNS) {
      throw Limits.tooManyColumns().in(array.file, 0);
    }
    this.array = array;
    this.rows = array.rows();
    this.cols = (int) width;
    this.columnMajor = array.columnMajor && rows > 1 && cols > array.parts;
    this.selection = new Selection(array.file.name(), List.of(), cols / array.parts, reading);
    this.missingAllowed = reading.allowsMissing();
  }

  /** Neighbours that are read alike make one source. Arrays without elements add nothing. */
  static List<RowSource> open(List<StoredArray> arrays, Reading reading) {
    List<ArrayLayout> layouts =
        arrays.stream()
            .filter(array -> array.elements() > 0)
            .map(array -> new ArrayLayout(array, reading))
            .toList();
    List<RowSource> sources = new ArrayList<>();
    for (int first = 0, end = 1; end <= layouts.size(); end++) {
      if (end == layouts.size() || !layouts.get(end).joins(layouts.get(first))) {
        sources.add(source(layouts.subList(first, end), reading));
        first = end;
      }
    }
    return sources;
  }

  private boolean joins(ArrayLayout other) {
    return cols == other.cols
        && array.parts == other.array.parts
        && !isScattered()
        && !other.isScattered();
  }

  /** Whether the rows can only be had by a shuffle. */
  private boolean isScattered() {
    return columnMajor && (array.isCompressed() || cols > MOST_SOUGHT_COLUMNS);
  }

  private static RowSource source(List<ArrayLayout> layouts, Reading reading) {
    ArrayLayout first = layouts.get(0);
    double rows = layouts.stream().mapToDouble(layout -> (double) layout.rows).sum();
    Description description =
        new Description(
                first.file().name(),
                new Shape(rows, first.cols, rows * first.cols),
                List.of(),
                first.array.parts == 2,
                0)
            .rereadIn(
                layouts.stream()
                        .anyMatch(layout -> layout.array.isCompressed() || layout.columnMajor)
                    ? Description.UNKNOWN
                    : CELL_SECONDS);
    Scan<ArrayLayout> scan = new Scan<>(reading, layouts);
    RowSource all =
        first.isScattered()
            ? EntrySource.of(
                reading, description, first.rows, scan, ColumnReader::new, /* mayAscend= */ false)
            : scan.rows(description, ArrayReader::new);
    return first.selection.applyTo(all, reading.notes());
  }

  /**
   * Refuses a number that is not finite, unless it is a missing one that may be, or is not used.
   */
  void check(double value, long row, int col) throws Fault {
    checkFinite(value, row, col / array.parts, selection, missingAllowed);
  }

  static void checkFinite(
      double value, long row, int col, Selection selection, boolean missingAllowed) throws Fault {
    if (!Double.isFinite(value)
        && selection.keeps(col)
        && !(missingAllowed && Double.isNaN(value))) {
      throw Fault.notFinite(value).at("row " + (row + 1) + ", column " + (col + 1));
    }
  }

  @Override
  public InputFile file() {
    return array.file;
  }

  @Override
  public long units() {
    return isScattered() ? cols / array.parts : rows;
  }

  @Override
  public long cutNear(long unit) {
    return array.isCompressed() ? nearerEnd(unit) : unit;
  }

  @Override
  public OptionalInt checksum() {
    return array.file.storedChecksum();
  }

  @Override
  public double workingBytes() {
    return isScattered() ? EntryShuffle.ENTRY_BYTES * (double) rows * cols : 0;
  }
}
