package dev.sigmax.io;

import dev.sigmax.kernel.Block;
import dev.sigmax.matrix.Refusal;
import dev.sigmax.matrix.RowSource;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;

/** A vector in a file: .npy, or text with a number a line. */
public final class VectorFiles {
  private VectorFiles() {}

  /** Reads a single column, or a single row. */
  public static double[] read(JavaSparkContext spark, String path) {
    try (Reading reading = new Reading(spark, List.of(path), ReadOptions.DETECT.withEveryRow())) {
      RowSource source = reading.open();
      int cols = source.shape().cols();
      if (cols > 1 ? source.shape().rows() >= 2 : source.shape().rows() > 1 << 30) {
        throw notAVector(path);
      }
      List<Block> blocks = source.blocks().collect();
      long rows = source.confirm();
      if (cols > 1 && rows > 1) {
        throw notAVector(path);
      }
      double[] vector = new double[Math.toIntExact(rows * cols)];
      int offset = 0;
      for (Block block : blocks) {
        int first = offset;
        block.forEachNonzero((row, col, value) -> vector[first + row + col] = value);
        offset += block.rows();
      }
      return vector;
    }
  }

  private static Refusal notAVector(String path) {
    return new Refusal(path + ": this is no vector. Give a .npy vector, or a number a line.");
  }

  /** Writes .npy if the path ends so, and else text. Both keep every bit. */
  public static void write(double[] vector, String path, OutputStream out) throws IOException {
    boolean npy = RowEncoding.NPY.isEndingOf(path);
    if (npy) {
      RowEncoding.writeNpyHeader(vector.length + ",", out);
    }
    for (int i = 0; i < vector.length; i++) {
      (npy ? RowEncoding.NPY : RowEncoding.CSV).writeRow(i, new double[] {vector[i]}, out);
    }
  }
}
