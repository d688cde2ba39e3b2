package dev.sigmax.io;

import dev.sigmax.kernel.Block;
import dev.sigmax.kernel.Blocks;
import java.io.IOException;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** Parses one split of a table straight into blocks. */
final class TableReader implements SplitReader<Block> {
  /** A row that starts with a spreadsheet's error value, in any language, is no comment. */
  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("\\s*#(N/A|[\\p{Lu}/0]+[!?]|[\\p{Lu}/#]+[,;\\t])");

  private final TableLayout layout;
  private final Lines lines;
  private final Cells cells;
  private final int blockRows;
  private long records;

  TableReader(Split<TableLayout> split, Configuration hadoop) throws IOException {
    layout = split.layout;
    lines =
        new Lines(
            layout.file(), layout.dataStart + split.start, layout.dataStart + split.end, hadoop);
    cells = new Cells(layout.separator);
    // A cell takes at least two bytes, so a small split needs no full-sized block.
    long mostRows = (split.end - split.start) / (2L * layout.cols) + 1;
    blockRows = (int) Math.min(Blocks.denseRows(layout.cols), mostRows);
  }

  /** Moves to the next line that is neither blank nor a comment. A row's name may start with #. */
  static boolean nextRow(Lines lines, boolean rowNames) throws IOException, Fault {
    while (lines.next()) {
      int mark = lines.firstMark();
      boolean comment =
          mark == '#' && !rowNames && !SPREADSHEET_ERROR.matcher(lines.text()).lookingAt();
      if (mark >= 0 && !comment) {
        return true;
      }
    }
    return false;
  }

  @Override
  public @Nullable Block next() throws IOException, Fault {
    if (!nextRow(lines, layout.rowNames)) {
      return null;
    }
    double[] values = new double[blockRows * layout.cols];
    int rows = 0;
    do {
      readRow(values, rows++ * layout.cols);
    } while (rows < blockRows && nextRow(lines, layout.rowNames));
    records += rows;
    return Blocks.ofRows(values, rows, layout.cols);
  }

  private void readRow(double[] values, int offset) throws Fault {
    cells.reset(lines);
    if (layout.rowNames) {
      cells.next();
    }
    int col = 0;
    try {
      for (; col < layout.cols && cells.next(); col++) {
        values[offset + col] = cells.number();
      }
    } catch (Fault fault) {
      throw fault.at(layout.place(col));
    }
    int surplus = col - layout.cols + cells.skipRest();
    if (surplus != 0) {
      throw new Fault(
          "the row has "
              + cellCount(layout.cells() + surplus)
              + ", but the first row has "
              + layout.cells()
              + ". Give every row the same number"
              + (surplus < 0 ? ", and check that the file was not cut short." : "."));
    }
  }

  static String cellCount(int count) {
    return count + (count == 1 ? " cell" : " cells");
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
  public void close() throws IOException {
    lines.close();
  }
}
