package dev.sigmax.io.array;

import dev.sigmax.io.scan.Split;
import dev.sigmax.io.scan.SplitReader;
import dev.sigmax.io.scan.SplitReport;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.Blocks;
import dev.sigmax.kernel.block.Recycling;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** Reads a range of a binary array's rows into blocks. */
final class ArrayReader implements SplitReader<Block> {
  private final ArrayLayout layout;
  private final SplitReport report;
  private final ArrayStream stream;
  private final long end;
  private long row;

  ArrayReader(Split<ArrayLayout> split, Configuration hadoop, SplitReport report)
      throws IOException {
    this.layout = split.layout;
    this.report = report;
    this.stream = new ArrayStream(layout.array, split, hadoop);
    this.row = split.start;
    this.end = split.end;
  }

  @Override
  public @Nullable Block next() throws IOException {
    if (row == end) {
      report.marks = stream.finish();
      return null;
    }
    int cols = layout.cols;
    int rows = (int) Math.min(Blocks.denseRows(cols), end - row);
    double[] values = Recycling.array(rows * cols);
    if (layout.columnMajor) {
      readColumns(values, rows);
    } else {
      stream.read(row * cols, values.length, values);
    }
    Block block = Blocks.ofRows(values, rows, cols);
    for (int at = 0; at < values.length && !Double.isFinite(block.maxAbs()); at++) {
      layout.check(values[at], row + at / cols, at % cols);
    }
    row += rows;
    report.records += rows;
    return block;
  }

  private void readColumns(double[] values, int rows) throws IOException {
    int parts = layout.array.parts;
    double[] column = new double[rows * parts];
    for (int col = 0; col < layout.cols; col += parts) {
      stream.read(col * layout.rows + row * parts, column.length, column);
      for (int k = 0; k < rows; k++) {
        values[k * layout.cols + col] = column[k * parts];
        values[k * layout.cols + col + parts - 1] = column[k * parts + parts - 1];
      }
    }
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }
}
