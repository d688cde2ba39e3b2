package dev.sigmax.io;

import dev.sigmax.kernel.Block;
import dev.sigmax.kernel.Blocks;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.ZipException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.jspecify.annotations.Nullable;

/** Reads a range of a binary array's rows into blocks. */
final class ArrayReader implements SplitReader<Block> {
  private static final int BUFFER_BYTES = 1 << 17;

  private final ArrayLayout layout;
  private final DataInputStream in;
  private final ByteBuffer buffer;
  private final long start;
  private final long end;
  private long row;
  private long position;

  ArrayReader(Split<ArrayLayout> split, Configuration hadoop) throws IOException {
    layout = split.layout;
    InputStream unpacked = layout.file().openUnpacked(hadoop);
    in = unpacked instanceof DataInputStream data ? data : new DataInputStream(unpacked);
    buffer =
        ByteBuffer.allocate(BUFFER_BYTES)
            .order(layout.bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    start = split.start;
    end = split.end;
    row = start;
  }

  @Override
  public @Nullable Block next() throws IOException, Fault {
    try {
      if (row < end) {
        return readBlock();
      }
      // Only at its very end does gzip check its sum, so the last split goes there.
      if (layout.file().isGzipped() && end == layout.rows && in.read() >= 0) {
        throw new Fault("the file goes on after its array. Copy or write it again.");
      }
      return null;
    } catch (EOFException | ZipException e) {
      if (layout.file().isGzipped()) {
        throw Fault.damagedGzip();
      }
      throw e;
    }
  }

  private Block readBlock() throws IOException, Fault {
    int cols = layout.cols;
    int rows = (int) Math.min(Blocks.denseRows(cols), end - row);
    double[] values = new double[rows * cols];
    if (layout.columnMajor) {
      for (int col = 0; col < cols; col++) {
        read(col * layout.rows + row, rows, values, col, cols);
      }
    } else {
      read(row * cols, values.length, values, 0, 1);
    }
    Block block = Blocks.ofRows(values, rows, cols);
    if (!Double.isFinite(block.maxAbs())) {
      throw firstNotFinite(values);
    }
    row += rows;
    return block;
  }

  /** Reads consecutive elements of the file into out[offset], out[offset + stride] and so on. */
  private void read(long element, int count, double[] out, int offset, int stride)
      throws IOException {
    int size = layout.type.bytes;
    long wanted = layout.dataStart + element * size;
    if (in instanceof FSDataInputStream seekable) {
      seekable.seek(wanted);
    } else {
      in.skipNBytes(wanted - position);
    }
    position = wanted + (long) count * size;
    for (int done = 0; done < count; ) {
      int some = Math.min(count - done, BUFFER_BYTES / size);
      in.readFully(buffer.array(), 0, some * size);
      layout.type.decode(buffer, some, out, offset + done * stride, stride);
      done += some;
    }
  }

  private Fault firstNotFinite(double[] values) {
    int at = 0;
    while (Double.isFinite(values[at])) {
      at++;
    }
    return new Fault(
        "row " + (row + at / layout.cols + 1) + ", column " + (at % layout.cols + 1),
        values[at]
            + " is not a finite number (rows and columns count from 1). Put a finite number there,"
            + " or remove its row or column.");
  }

  @Override
  public long lines() {
    return 0;
  }

  @Override
  public long records() {
    return row - start;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
