package dev.sigmax.bench;

import java.io.Writer;
import java.nio.file.Files;
import java.util.SplittableRandom;

/** The same embeddings as CSV, as word2vec's text and as JSON Lines, with six decimals. */
final class VectorTexts {
  static final int COLS = 768;

  private VectorTexts() {}

  /** The format is csv, vec or jsonl. */
  static String write(String format, int rows) {
    return BenchData.kept(
        "vectors-" + rows + "." + format,
        file -> {
          SplittableRandom random = new SplittableRandom(1);
          try (Writer out = Files.newBufferedWriter(file)) {
            out.write(format.equals("vec") ? rows + " " + COLS + "\n" : "");
            for (int row = 0; row < rows; row++) {
              out.write(
                  format.equals("csv")
                      ? ""
                      : format.equals("vec")
                          ? "w" + row + " "
                          : "{\"id\":\"w" + row + "\",\"v\":[");
              for (int col = 0; col < COLS; col++) {
                out.write(col == 0 ? "" : format.equals("vec") ? " " : ",");
                out.write(random.nextBoolean() ? "-0." : "0.");
                out.write(Integer.toString(random.nextInt(1_000_000, 2_000_000)), 1, 6);
              }
              out.write(format.equals("jsonl") ? "]}\n" : "\n");
            }
          }
        });
  }
}
