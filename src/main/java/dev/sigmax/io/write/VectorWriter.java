package dev.sigmax.io.write;

import dev.sigmax.kernel.block.KeptColumns;
import dev.sigmax.matrix.Description;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a vector as .npy, or text with a number a line. */
public final class VectorWriter {
  private VectorWriter() {}

  /**
   * Writes .npy if the path ends so, and else text. Both keep every bit. The vector is of the kept
   * columns, and gets its full length.
   */
  public static void write(double[] vector, KeptColumns kept, String path, OutputStream out)
      throws IOException {
    boolean npy = RowEncoding.NPY.isEndingOf(path);
    if (npy) {
      RowEncoding.writeNpyHeader("<f8", kept.total + ",", out);
    }
    for (int i = 0; i < kept.total; i++) {
      int place = kept.placeOf(i);
      (npy ? RowEncoding.NPY : RowEncoding.CSV)
          .writeRow(i, new double[] {place < 0 ? 0 : vector[place]}, out);
    }
  }

  /**
   * Writes some vectors of the kept columns side by side, at their full length: .npy if the path
   * ends so, and else CSV with the columns' names.
   */
  public static void writeAll(double[][] vectors, Description matrix, String path, OutputStream out)
      throws IOException {
    boolean complex = matrix.complex();
    int parts = matrix.copies();
    int cols = matrix.cols();
    KeptColumns kept = matrix.columns();
    boolean npy = RowEncoding.NPY.isEndingOf(path);
    if (npy) {
      RowEncoding.writeNpyHeader(complex ? "<c16" : "<f8", cols + ", " + vectors.length, out);
    } else {
      String heads =
          IntStream.rangeClosed(1, vectors.length)
              .mapToObj(j -> complex ? "v" + j + "_real,v" + j + "_imag" : "v" + j)
              .collect(Collectors.joining(","));
      RowEncoding.writeText("column," + heads + "\n", out);
    }
    double[] row = new double[parts * vectors.length];
    for (int col = 0; col < cols; col++) {
      int first = kept.placeOf(parts * col);
      Arrays.setAll(row, at -> first < 0 ? 0 : vectors[at / parts][first + at % parts]);
      if (!npy) {
        out.write((CsvText.cell(matrix.nameOf(col)) + ",").getBytes(StandardCharsets.UTF_8));
      }
      (npy ? RowEncoding.NPY : RowEncoding.CSV).writeRow(col, row, out);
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
