package dev.sigmax.io.array;

import dev.sigmax.io.entry.Duplicates;
import dev.sigmax.io.entry.RowBuffer;
import dev.sigmax.io.scan.Split;
import dev.sigmax.io.scan.SplitReader;
import dev.sigmax.io.scan.SplitReport;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.SparseRows;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * Makes blocks straight from a CSR matrix, which needs no shuffle. A split has the rows whose first
 * element lies in it, and leaves out the empty ones unless every row is wanted.
 */
final class CsrReader implements SplitReader<Block> {
  private final Split<ScipyLayout> split;
  private final ScipyLayout layout;
  private final SplitReport report;
  private final ArrayStream data;
  private final ArrayStream pointers;
  private final ArrayStream indices;
  private final RowBuffer entries = new RowBuffer();
  private final Duplicates unreported = new Duplicates();

  private boolean begun;
  private long row;
  private long rowStart;

  CsrReader(Split<ScipyLayout> split, Configuration hadoop, SplitReport report) throws IOException {
    this.split = split;
    this.layout = split.layout;
    this.report = report;

    this.data = new ArrayStream(layout.data, split, hadoop);
    this.pointers = new ArrayStream(layout.major, split, hadoop);
    this.indices = new ArrayStream(layout.minor, split, hadoop);
  }

  @Override
  public @Nullable Block next() throws IOException {
    if (!begun) {
      begun = true;
      begin();
    }
    SparseRows block = SparseRows.once(layout.cols * layout.data.parts);
    boolean takesLast = layout.everyRow && split.end == layout.units();
    for (int taken = 0;
        (rowStart < split.end || (takesLast && row < layout.rows)) && !block.isFull();
        row++) {
      long rowEnd = row < layout.rows ? (long) pointers.get(row + 1) : -1;
      if (rowEnd < rowStart || rowEnd > layout.data.rows()) {
        throw ScipyLayout.inconsistent();
      }
      if (rowStart >= split.start) {
        readRow(rowEnd);
        entries.moveTo(block, unreported);
        block.endRowsUpTo(layout.everyRow ? ++taken : 0);
      }
      rowStart = rowEnd;
    }
    Block built = block.build();
    if (built.rows() == 0) {
      report.marks = data.finish() ^ pointers.finish() ^ indices.finish();
      return null;
    }
    return built;
  }

  private void begin() throws IOException {
    if (pointers.get(0) != 0) {
      throw ScipyLayout.inconsistent();
    }
    // Starting at the split's own start lets the checksums be taken on the way.
    data.get(split.start * layout.data.parts);
    indices.get(split.start);
    // Only the last split walks through all the pointers, and so checks that they ascend.
    if (split.start > 0 && split.end < layout.units() && !layout.major.isCompressed()) {
      row = pointers.lastBelow((double) split.start);
      rowStart = (long) pointers.get(row);
    }
  }

  private void readRow(long rowEnd) throws IOException {
    int parts = layout.data.parts;
    for (long element = rowStart; element < rowEnd; element++) {
      long col = (long) indices.get(element);
      if (col < 0 || col >= layout.cols) {
        throw ScipyLayout.inconsistent();
      }
      for (int part = 0; part < parts; part++) {
        double value = data.get(element * parts + part);
        if (value != 0) {
          ArrayLayout.checkFinite(value, row, (int) col, layout.selection, layout.missingAllowed);
          entries.add((int) col * parts + part, value);
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    try (data;
        pointers) {
      indices.close();
    }
  }
}
