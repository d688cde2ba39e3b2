package dev.sigmax.io;

import dev.sigmax.kernel.Block;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.matrix.Refusal;
import dev.sigmax.matrix.RowSource;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.apache.spark.api.java.JavaSparkContext;

/** A vector in a file: .npy, or text with a number a line. */
public final class VectorFiles {
  private VectorFiles() {}

  /** Reads a single column, or a single row, that is not all zeros. */
  public static double[] read(JavaSparkContext spark, String path) {
    try (Reading reading = new Reading(spark, List.of(path), ReadOptions.DETECT)) {
      RowSource source = reading.open();
      int cols = source.shape().cols();
      if (cols > 1 && source.shape().rows() >= 2) {
        throw notAVector(path);
      }
      List<Block> blocks = source.blocks().collect();
      long rows = source.confirm();
      if ((cols > 1 && rows > 1) || rows != blocks.stream().mapToLong(Block::rows).sum()) {
        throw notAVector(path);
      }
      double[] vector = new double[Math.toIntExact(rows * cols)];
      int offset = 0;
      for (Block block : blocks) {
        int first = offset;
        block.forEachNonzero((row, col, value) -> vector[first + row + col] = value);
        offset += block.rows();
      }
      if (Vectors.maxAbs(vector) == 0) {
        throw new Refusal(path + ": a start vector can't be all zeros. Give another, or none.");
      }
      return vector;
    }
  }

  private static Refusal notAVector(String path) {
    return new Refusal(path + ": this is no vector. Give a .npy vector, or a number a line.");
  }

  /** Writes .npy if the path ends so, and else text. Both keep every bit. */
  public static void write(double[] vector, String path, OutputStream out) throws IOException {
    if (path.toLowerCase(Locale.ROOT).endsWith(".npy")) {
      writeNpy(vector, out);
      return;
    }
    for (double value : vector) {
      out.write((value + "\n").getBytes(StandardCharsets.US_ASCII));
    }
  }

  private static void writeNpy(double[] vector, OutputStream out) throws IOException {
    // Version 1.0, with the header padded so that the data starts at byte 128.
    String fields = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + vector.length + ",), }";
    String header =
        NpyLayout.MAGIC
            + "\1\0"
            + (char) 118
            + "\0"
            + String.format(Locale.ROOT, "%-117s\n", fields);
    out.write(header.getBytes(StandardCharsets.ISO_8859_1));
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    for (double value : vector) {
      out.write(bytes.putDouble(0, value).array());
    }
  }
}
