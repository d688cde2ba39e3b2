package dev.sigmax.io;

import dev.sigmax.matrix.Refusal;
import java.nio.charset.StandardCharsets;

/** Bad input, as the code that meets it sees it: without the file's name or the line's number. */
final class Fault extends Exception {
  private static final long serialVersionUID = 1;
  private static final int SHOWN_BYTES = 40;

  private final String place;
  private final String problem;

  /** A fault of the whole line, or of the whole file. The problem ends with its remedy. */
  Fault(String problem) {
    this("", problem);
  }

  /** A fault at a place within it, such as {@code column 3}. */
  Fault(String place, String problem) {
    super(problem, null, false, false);
    this.place = place;
    this.problem = problem;
  }

  static Fault damagedGzip() {
    return new Fault("the compressed data is damaged or cut short. Copy or write the file again.");
  }

  Fault at(String newPlace) {
    return new Fault(newPlace, problem);
  }

  /** The message for the user. Lines count from 1; 0 stands for none. */
  Refusal in(InputFile file, long line) {
    return new Refusal(
        file.name()
            + (line > 0 ? ", line " + line : "")
            + (place.isEmpty() ? "" : ", " + place)
            + ": "
            + problem);
  }

  /** A piece of a file, made short and safe for a terminal. */
  static String quote(byte[] bytes, int from, int to) {
    int shown = Math.min(to - from, SHOWN_BYTES);
    String text = new String(bytes, from, shown, StandardCharsets.UTF_8);
    return "\"" + text.replaceAll("[\\p{Cc}\\p{Cf}]", "?") + (shown < to - from ? "...\"" : "\"");
  }

  static String quote(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return quote(bytes, 0, bytes.length);
  }
}
