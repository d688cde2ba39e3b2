package dev.sigmax.io.array;

import dev.sigmax.io.entry.EntryShuffle;
import dev.sigmax.io.entry.EntrySource;
import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.file.Limits;
import dev.sigmax.io.hdf.HdfObject;
import dev.sigmax.io.hdf.HdfStore;
import dev.sigmax.io.scan.Layout;
import dev.sigmax.io.scan.NamedArray;
import dev.sigmax.io.scan.Scan;
import dev.sigmax.matrix.Description;
import dev.sigmax.message.Text;
import dev.sigmax.plan.Shape;
import dev.sigmax.source.Notes;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import dev.sigmax.source.Selection;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One matrix of an HDF5 file. A dense one is cut by its rows, and a sparse one by its stored
 * entries.
 */
final class HdfLayout implements Layout {
  private static final long serialVersionUID = 1;

  final long rows;
  final int cols;

  /** Whether it is stored column by column. */
  final boolean byColumns;

  final Selection selection;
  final boolean missingAllowed;
  private final InputFile file;
  private final long units;
  private final int step;
  private final boolean netcdf;

  /** The dataset's address; or for a sparse matrix those of its values, indices and pointers. */
  private final long[] parts;

  HdfLayout(InputFile file, HdfMatrices all, HdfObject matrix, Reading reading) throws IOException {
    this.file = file;
    this.netcdf = all.netcdf;
    this.missingAllowed = reading.allowsMissing();
    double[] shape;
    if (matrix.isDataset()) {
      HdfArray array = new HdfArray(matrix, netcdf);
      NamedArray.requireMatrix(file.name(), array.sides.length, reading.options(), reading.notes());
      giveNotice(array, reading.notes());
      int axis = all.matlab ? array.sides.length - 1 : 0;
      shape =
          new double[] {
            (double) array.sides[axis],
            IntStream.range(0, array.sides.length)
                .filter(k -> k != axis)
                .mapToDouble(k -> (double) array.sides[k])
                .reduce(1, (a, b) -> a * b)
          };
      this.parts = new long[] {matrix.address};
      this.byColumns = all.matlab;
      this.units = array.sides[axis];
      this.step = shape[0] * shape[1] == 0 ? 1 : array.step(axis);
    } else {
      HdfSparse sparse = new HdfSparse(matrix, all.matlab);
      shape = sparse.shape;
      this.parts = sparse.addresses;
      this.byColumns = sparse.byColumns;
      this.units = sparse.entries;
      this.step = 1;
      for (HdfArray part : sparse.parts) {
        giveNotice(part, reading.notes());
      }
      if (sparse.isGuessed) {
        TenX.noteGenes(
            file.name(),
            "it was read as compressed %s, %s x %s. 10x Genomics"
                .formatted(byColumns ? "columns" : "rows", (long) shape[0], (long) shape[1]),
            reading);
      }
    }
    requireSize(shape);
    this.rows = (long) shape[0];
    this.cols = (int) shape[1];
    this.selection = new Selection(file.name(), List.of(), cols, reading);
  }

  private void giveNotice(HdfArray array, Notes notes) throws Fault {
    if (array.packing.isScaled()) {
      notes.notice(file.name(), "its scale_factor and add_offset were applied.");
    }
    if (!array.packing.ignored.isEmpty()) {
      notes.warn(
          file.name(),
          "its numbers were read without the attribute %s, whose meaning is not fixed. If that"
              + " scales them or marks missing ones, name it as NetCDF does.",
          Text.listed(array.packing.ignored));
    }
    if (array.hasGaps()) {
      notes.warn(
          file.name(),
          "some of its chunks were never written, and were read as 0. Check that its writer"
              + " finished.");
    }
  }

  private static void requireSize(double[] shape) throws Fault {
    if (shape[0] < 1 || shape[1] < 1 || shape[1] > Limits.COLUMNS) {
      throw shape[1] > Limits.COLUMNS
          ? Limits.tooManyColumns()
          : new Fault("the matrix has no rows or no columns.", "Check the step that wrote it.");
    }
  }

  /** The dataset; or by 0, 1 and 2 the values, the indices and the pointers. */
  HdfArray part(HdfStore store, int which) throws Fault {
    return new HdfArray(new HdfObject(store, parts[which]), netcdf && parts.length == 1);
  }

  static Fault inconsistent() {
    return new Fault(
        "the parts of the sparse matrix don't fit together.", "Copy or write the file again.");
  }

  RowSource open(Reading reading) {
    boolean sparse = parts.length > 1;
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
    return parts.length == 1 ? 0 : EntryShuffle.ENTRY_BYTES * (double) units;
  }
}
