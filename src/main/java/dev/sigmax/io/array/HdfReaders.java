package dev.sigmax.io.array;

import dev.sigmax.io.entry.Entries;
import dev.sigmax.io.file.Decoding;
import dev.sigmax.io.file.Fault;
import dev.sigmax.io.hdf.HdfStore;
import dev.sigmax.io.scan.Split;
import dev.sigmax.io.scan.SplitReader;
import dev.sigmax.io.scan.SplitReport;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.DenseRows;
import java.io.IOException;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** Reads a split of an HDF5 matrix. */
abstract class HdfReaders<T> implements SplitReader<T> {
  final Split<HdfLayout> split;
  final HdfLayout layout;
  final HdfStore file;

  private HdfReaders(Split<HdfLayout> split, Configuration hadoop) throws IOException {
    this.split = split;
    this.layout = split.layout;
    this.file = new HdfStore(layout.file(), hadoop);
  }

  static SplitReader<Block> rows(Split<HdfLayout> split, Configuration hadoop, SplitReport report)
      throws IOException {
    return Decoding.attempt(() -> new Dense(split, hadoop, report));
  }

  static SplitReader<Entries> entries(
      Split<HdfLayout> split, Configuration hadoop, SplitReport report) throws IOException {
    return Decoding.attempt(() -> new Sparse(split, hadoop, report));
  }

  /** Nothing at the end. */
  abstract Optional<T> read() throws IOException;

  @Override
  public final @Nullable T next() throws IOException {
    return Decoding.attempt(this::read).orElse(null);
  }

  @Override
  public final void close() {
    file.close();
  }

  private static final class Dense extends HdfReaders<Block> {
    private final HdfArray array;
    private final SplitReport report;
    private double[] slice = {};
    private long sliceFirst;
    private int sliceRows;
    private long row;

    Dense(Split<HdfLayout> split, Configuration hadoop, SplitReport report) throws IOException {
      super(split, hadoop);
      this.array = layout.part(file, 0);
      this.report = report;
      this.row = split.start;
    }

    @Override
    Optional<Block> read() throws IOException {
      DenseRows block = new DenseRows(layout.cols, report.records > 0);
      for (; row < split.end && !block.isFull(); row++) {
        if (row >= sliceFirst + sliceRows) {
          int axis = layout.byColumns ? array.sides.length - 1 : 0;
          sliceFirst = row;
          sliceRows = (int) Math.min(array.step(axis) - row % array.step(axis), split.end - row);
          slice = array.slice(axis, row, sliceRows);
        }
        int within = (int) (row - sliceFirst);
        for (int col = 0; col < layout.cols; col++) {
          double value =
              slice[layout.byColumns ? col * sliceRows + within : within * layout.cols + col];
          if (Double.isNaN(value)
              && array.packing.hasMarks()
              && !layout.missingAllowed
              && layout.selection.keeps(col)) {
            throw new Fault(
                    "the number is marked as missing, or is outside its valid range.",
                    "Use {missing zero}, {missing mean} or {missing drop-row}, or leave its column"
                        + " out.")
                .at("row " + (row + 1) + ", column " + (col + 1));
          }
          ArrayLayout.checkFinite(value, row, col, layout.selection, layout.missingAllowed);
          block.add(col, value);
        }
        block.endRow();
        report.records++;
      }
      return block.isEmpty() ? Optional.empty() : Optional.of(block.build());
    }
  }

  private static final class Sparse extends HdfReaders<Entries> {
    private final HdfArray values;
    private final HdfArray indices;
    private final HdfArray pointers;
    private Entries batch;
    private long element;
    private long line = -1;
    private long lineEnd;

    Sparse(Split<HdfLayout> split, Configuration hadoop, SplitReport report) throws IOException {
      super(split, hadoop);
      this.values = layout.part(file, 0);
      this.indices = layout.part(file, 1);
      this.pointers = layout.part(file, 2);
      this.batch = Entries.first(report.split);
      this.element = split.start;
      if (pointers.get(pointers.sides[0] - 1) != layout.units() || pointers.get(0) != 0) {
        throw HdfLayout.inconsistent();
      }
    }

    @Override
    Optional<Entries> read() throws IOException {
      batch = batch.following();
      for (; element < split.end && !batch.isFull(); element++) {
        while (element >= lineEnd) {
          long next = ++line + 1 < pointers.sides[0] ? (long) pointers.get(line + 1) : -1;
          if (next < lineEnd || next > layout.units()) {
            throw HdfLayout.inconsistent();
          }
          lineEnd = next;
        }
        long index = (long) indices.get(element);
        long row = layout.byColumns ? index : line;
        long col = layout.byColumns ? line : index;
        if (index < 0 || row >= layout.rows || col >= layout.cols) {
          throw HdfLayout.inconsistent();
        }
        ArrayLayout.checkFinite(
            values.get(element), row, (int) col, layout.selection, layout.missingAllowed);
        batch.add(row, (int) col, values.get(element));
      }
      return batch.isEmpty() ? Optional.empty() : Optional.of(batch);
    }
  }
}
