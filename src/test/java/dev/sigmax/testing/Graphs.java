package dev.sigmax.testing;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** Large sparse matrices, written as Matrix Market without being held. */
public final class Graphs {
  private Graphs() {}

  /** Takes the entries, with rows and columns from 0. */
  @FunctionalInterface
  public interface Sink {
    void add(int row, int col, int value);
  }

  public static String write(int rows, int cols, long entries, Consumer<Sink> source) {
    Path file = MatrixFiles.folder().resolve("graph.mtx");
    try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(file))) {
      out.print(
          "%%MatrixMarket matrix coordinate integer general\n"
              + rows
              + " "
              + cols
              + " "
              + entries
              + "\n");
      source.accept(
          (row, col, value) -> out.write((row + 1) + " " + (col + 1) + " " + value + "\n"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return file.toString();
  }

  /** Entries of ±1 and ±2 in random columns, so that no singular value stands out; and one more. */
  public static String random(int rows, int cols, int inEachRow, int firstEntry) {
    SplittableRandom random = new SplittableRandom(1);
    return write(
        rows,
        cols,
        (long) rows * inEachRow + 1,
        sink -> {
          sink.add(0, 0, firstEntry);
          for (long k = 0; k < (long) rows * inEachRow; k++) {
            sink.add(
                (int) (k / inEachRow),
                random.nextInt(cols),
                (1 + random.nextInt(2)) * (random.nextBoolean() ? 1 : -1));
          }
        });
  }

  /**
   * Row 0 is full, and has a tenth of the entries. The others get the rest in proportion to 1/row.
   */
  public static String powerLaw(int n) {
    SplittableRandom random = new SplittableRandom(1);
    return write(
        n,
        n,
        10L * n,
        sink -> {
          for (long k = 0; k < 10L * n; k++) {
            sink.add(
                k < n ? 0 : (int) Math.pow(n, random.nextDouble()),
                k < n ? (int) k : random.nextInt(n),
                1);
          }
        });
  }

  /** Counts of 20,000 words by Zipf's law, in ten topics. A stuck word above 0 is in every text. */
  public static String texts(int rows, long seed, int stuckWord) {
    SplittableRandom random = new SplittableRandom(seed);
    return write(
        rows,
        20_000,
        21L * rows,
        sink -> {
          for (int row = 0; row < rows; row++) {
            int topic = random.nextInt(10);
            for (int word = 0; word <= 20; word++) {
              int rank = (int) Math.pow(2000, random.nextDouble());
              sink.add(
                  row,
                  word < 3 && stuckWord > 0
                      ? stuckWord
                      : word % 2 == 0 ? rank : 2000 * topic + rank,
                  1);
            }
          }
        });
  }
}
