package dev.sigmax.io;

import dev.sigmax.io.scan.ReadOptions;
import dev.sigmax.kernel.Block;
import dev.sigmax.matrix.JobNames;
import dev.sigmax.matrix.Refusal;
import dev.sigmax.matrix.RowSource;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;

/** A vector in a file: .npy, or text with a number a line. */
public final class VectorFiles {
  private VectorFiles() {}

  /** Reads a single column, or a single row. */
  public static double[] read(JavaSparkContext spark, String path) {
    ReadOptions options = new ReadOptions();
    options.everyRow = true;
    return FileMatrix.read(
        spark,
        List.of(path),
        options,
        (source, notes) ->
            JobNames.during(spark, "Sigmax: read a vector", () -> collect(source, path)));
  }

  private static double[] collect(RowSource source, String path) {
    int cols = source.shape().cols();
    if (source.description().complex()
        || (cols > 1 ? source.shape().rows() >= 2 : source.shape().rows() > 1 << 30)) {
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

  private static Refusal notAVector(String path) {
    return new Refusal(path + ": this is no real vector. Give a .npy vector, or a number a line.");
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

  /** A line for each column: its name, or its position from 1 if there are no names. */
  public static void writeNames(List<String> names, int cols, OutputStream out) throws IOException {
    for (int col = 0; col < cols; col++) {
      String name =
          names.isEmpty() ? Integer.toString(col + 1) : names.get(col).replaceAll("\\R", " ");
      out.write((name + "\n").getBytes(StandardCharsets.UTF_8));
    }
  }
}
