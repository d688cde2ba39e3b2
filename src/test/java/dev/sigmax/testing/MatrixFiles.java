package dev.sigmax.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;

/** Writes test inputs under target/, each in a folder of its own, and returns their paths. */
public final class MatrixFiles {
  private MatrixFiles() {}

  public static Path folder() {
    try {
      return Files.createTempDirectory(Files.createDirectories(Path.of("target/test-files")), "t")
          .toAbsolutePath();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static String write(Path file, byte[] content) {
    try {
      Files.createDirectories(file.getParent());
      return Files.write(file, content).toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static String write(Path file, String content) {
    return write(file, content.getBytes(StandardCharsets.UTF_8));
  }

  public static byte[] bytes(String file) {
    try {
      return Files.readAllBytes(Path.of(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static byte[] gzip(byte[] content) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  public static String text(String name, String content) {
    return write(folder().resolve(name), content);
  }

  public static String table(double[][] a, String separator, String lineEnd) {
    return Arrays.stream(a)
        .map(
            row ->
                Arrays.stream(row)
                    .mapToObj(Double::toString)
                    .collect(Collectors.joining(separator)))
        .collect(Collectors.joining(lineEnd));
  }

  public static String csv(double[][] a) {
    return text("a.csv", table(a, ",", "\n") + "\n");
  }

  /** The coordinate format, with the entries in a random order. */
  public static String coordinates(double[][] a, Random random) {
    List<String> entries = new ArrayList<>();
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < a[i].length; j++) {
        if (a[i][j] != 0) {
          entries.add((i + 1) + " " + (j + 1) + " " + a[i][j] + "\n");
        }
      }
    }
    Collections.shuffle(entries, random);
    String size = a.length + " " + a[0].length + " " + entries.size() + "\n";
    return text(
        "a.mtx",
        "%%MatrixMarket matrix coordinate real general\n" + size + String.join("", entries));
  }

  public static String npy(double[][] a, boolean fortran) {
    double[] values = Matrices.flatten(fortran ? Matrices.transpose(a) : a);
    ByteBuffer data = ByteBuffer.allocate(8 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    data.asDoubleBuffer().put(values);
    return npy("'<f8'", fortran, "(" + a.length + ", " + a[0].length + ")", data.array());
  }

  public static String npy(String descr, boolean fortran, String shape, byte[] data) {
    String order = fortran ? "True" : "False";
    String header =
        "{'descr': " + descr + ", 'fortran_order': " + order + ", 'shape': " + shape + ", }\n";
    ByteBuffer file = ByteBuffer.allocate(10 + header.length() + data.length);
    file.order(ByteOrder.LITTLE_ENDIAN)
        .put("\223NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
        .putShort((short) header.length())
        .put(header.getBytes(StandardCharsets.US_ASCII))
        .put(data);
    return write(folder().resolve("a.npy"), file.array());
  }
}
