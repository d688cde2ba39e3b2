package dev.sigmax.io.array;

import dev.sigmax.io.entry.EntryShuffle;
import dev.sigmax.io.entry.EntrySource;
import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.file.Limits;
import dev.sigmax.io.scan.Layout;
import dev.sigmax.io.scan.NamedArray;
import dev.sigmax.io.scan.Scan;
import dev.sigmax.source.Description;
import dev.sigmax.source.Notes;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import dev.sigmax.source.Selection;
import dev.sigmax.stats.Shape;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * One matrix of an HDF5 file. A dense one is cut by its rows, and a sparse one by its stored
 * entries.
 */
final class HdfLayout implements Layout {
  private static final long serialVersionUID = 1;

  final String path;
  final long rows;
  final int cols;

  /** Whether it is stored column by column. */
  final boolean byColumns;

  /** For a sparse matrix, the datasets of its values, its indices and its pointers. */
  final String[] parts;

  final Selection selection;
  final boolean missingAllowed;
  private final InputFile file;
  private final long units;
  private final int step;

  HdfLayout(InputFile file, Node node, boolean matlab, Reading reading) throws IOException {
    this.file = file;
    this.path = node.getPath();
    this.missingAllowed = reading.allowsMissing();
    double[] shape;
    if (node instanceof Group group) {
      String encoding =
          HdfMatrices.text(group, "encoding-type") + HdfMatrices.text(group, "h5sparse_format");
      this.parts =
          matlab ? new String[] {"data", "ir", "jc"} : new String[] {"data", "indices", "indptr"};
      this.units =
          group.getChildren().containsKey("data")
              ? new HdfArray(group.getDatasetByPath("data")).sides[0]
              : 0;
      this.step = 1;
      long lines = new HdfArray(group.getDatasetByPath(parts[2])).sides[0] - 1;
      shape = sparseShape(group, matlab, lines);
      // 10x Genomics names no encoding, and stores columns.
      this.byColumns = encoding.isEmpty() ? shape[1] == lines : encoding.startsWith("csc");
      if (lines != shape[byColumns ? 1 : 0]
          || (units > 0 && new HdfArray(group.getDatasetByPath(parts[1])).sides[0] != units)) {
        throw inconsistent();
      }
      if (encoding.isEmpty() && !matlab) {
        noteGuess(shape, reading.notes());
      }
    } else {
      HdfArray array = new HdfArray((Dataset) node);
      NamedArray.requireMatrix(file.name(), array.sides.length, reading.options(), reading.notes());
      notePacking(node, reading.notes());
      int axis = matlab ? array.sides.length - 1 : 0;
      shape =
          new double[] {
            (double) array.sides[axis],
            IntStream.range(0, array.sides.length)
                .filter(k -> k != axis)
                .mapToDouble(k -> (double) array.sides[k])
                .reduce(1, (a, b) -> a * b)
          };
      this.parts = new String[0];
      this.byColumns = matlab;
      this.units = array.sides[axis];
      this.step = shape[0] * shape[1] == 0 ? 1 : array.step(axis);
    }
    requireSize(shape);
    this.rows = (long) shape[0];
    this.cols = (int) shape[1];
    this.selection = new Selection(file.name(), List.of(), cols, reading);
  }

  private void noteGuess(double[] shape, Notes notes) {
    notes.notice(
        file.name(),
        "it was read as compressed %s, %s x %s. 10x Genomics has a row for each gene, and a"
            + " column for each cell.",
        byColumns ? "columns" : "rows",
        (long) shape[0],
        (long) shape[1]);
  }

  private void notePacking(Node node, Notes notes) {
    if (Stream.of("scale_factor", "add_offset", "_FillValue", "missing_value")
        .anyMatch(node.getAttributes()::containsKey)) {
      notes.notice(
          file.name(),
          "its numbers were read as they are stored, without NetCDF's scale, offset or mark"
              + " for missing ones.");
    }
  }

  private static void requireSize(double[] shape) throws Fault {
    if (shape[0] < 1 || shape[1] < 1 || shape[1] > Limits.COLUMNS) {
      throw shape[1] > Limits.COLUMNS
          ? Limits.tooManyColumns()
          : new Fault("the matrix has no rows or no columns.", "Check the step that wrote it.");
    }
  }

  private static double[] sparseShape(Group group, boolean matlab, long lines) throws Fault {
    long[] sides =
        matlab
            ? LongStream.concat(
                    LongStream.of(HdfMatrices.wholeNumbers(group, "MATLAB_sparse")),
                    LongStream.of(lines))
                .toArray()
            : Stream.of("shape", "h5sparse_shape")
                .flatMapToLong(name -> LongStream.of(HdfMatrices.wholeNumbers(group, name)))
                .toArray();
    if (sides.length != 2 || sides[0] > ScipyLayout.MOST_ROWS) {
      throw inconsistent();
    }
    return new double[] {(double) sides[0], (double) sides[1]};
  }

  static Fault inconsistent() {
    return new Fault(
        "the parts of the sparse matrix don't fit together.", "Copy or write the file again.");
  }

  RowSource open(Reading reading) {
    boolean sparse = parts.length > 0;
    Description description =
        new Description(
            file.name(),
            new Shape((double) rows, cols, sparse ? (double) units : (double) rows * cols),
            List.of());
    Scan<HdfLayout> scan = new Scan<>(reading, List.of(this));
    RowSource all =
        sparse
            ? EntrySource.of(reading, description, rows, scan, HdfReaders::entries, !byColumns)
            : scan.rows(description, HdfReaders::rows);
    return selection.applyTo(all, reading.notes());
  }

  @Override
  public InputFile file() {
    return file;
  }

  @Override
  public long units() {
    return units;
  }

  /** Between chunks, unless they are so tall that there would be too few tasks. */
  @Override
  public long cutNear(long unit) {
    return step > units / 8 || unit == units ? unit : unit - unit % step;
  }

  @Override
  public double workingBytes() {
    return parts.length == 0 ? 0 : EntryShuffle.ENTRY_BYTES * (double) units;
  }
}
