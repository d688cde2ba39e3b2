package dev.sigmax.io.write;

import dev.sigmax.io.array.NpyFormat;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** The formats that matrices are written in. Each keeps every bit. */
enum RowEncoding {
  NPY {
    @Override
    void writeHeader(long rows, int cols, long nonzeros, OutputStream out) throws IOException {
      writeNpyHeader("<f8", rows + ", " + cols, out);
    }

    @Override
    void writeRow(long index, double[] row, OutputStream out) throws IOException {
      ByteBuffer bytes =
          ByteBuffer.allocate(Double.BYTES * row.length).order(ByteOrder.LITTLE_ENDIAN);
      bytes.asDoubleBuffer().put(row);
      out.write(bytes.array());
    }
  },

  CSV {
    @Override
    void writeHeader(long rows, int cols, long nonzeros, OutputStream out) {}

    @Override
    void writeRow(long index, double[] row, OutputStream out) throws IOException {
      for (int col = 0; col < row.length; col++) {
        writeText(row[col] + (col + 1 < row.length ? "," : "\n"), out);
      }
    }
  },

  MTX {
    @Override
    void writeHeader(long rows, int cols, long nonzeros, OutputStream out) throws IOException {
      writeText(
          "%%MatrixMarket matrix coordinate real general\n"
              + rows
              + " "
              + cols
              + " "
              + nonzeros
              + "\n",
          out);
    }

    @Override
    void writeRow(long index, double[] row, OutputStream out) throws IOException {
      for (int col = 0; col < row.length; col++) {
        if (row[col] != 0) {
          writeText((index + 1) + " " + (col + 1) + " " + row[col] + "\n", out);
        }
      }
    }
  };

  abstract void writeHeader(long rows, int cols, long nonzeros, OutputStream out)
      throws IOException;

  abstract void writeRow(long index, double[] row, OutputStream out) throws IOException;

  boolean isEndingOf(String path) {
    return path.toUpperCase(Locale.ROOT).endsWith("." + name());
  }

  /** Version 1.0, padded so that the data starts at byte 128. */
  static void writeNpyHeader(String type, String shape, OutputStream out) throws IOException {
    String fields = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + "), }";
    writeText(
        NpyFormat.MAGIC
            + "\1\0"
            + (char) 118
            + "\0"
            + String.format(Locale.ROOT, "%-117s\n", fields),
        out);
  }

  static void writeText(String text, OutputStream out) throws IOException {
    out.write(text.getBytes(StandardCharsets.ISO_8859_1));
  }
}
