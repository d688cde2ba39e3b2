package dev.sigmax.io.text;

import dev.sigmax.io.file.Encoding;
import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.Limits;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** The words of a line, between blanks and tabs. No character has a special meaning. */
public final class Words {
  private final Numerals numerals = Numerals.ofPrograms();
  private byte[] bytes = {};

  /** Where each word starts, and where it ends. */
  private int[] bounds = new int[64];

  private int count;

  /** Takes the current line, and returns its number of words. */
  public int split(Lines lines) throws Fault {
    bytes = lines.bytes();
    count = 0;
    for (int at = lines.from(); at < lines.to(); ) {
      int end = Bytes.indexOfEither(bytes, at, lines.to(), (byte) ' ', (byte) '\t');
      if (end > at) {
        if (count > Limits.TABLE_COLUMNS) {
          throw Limits.tooWide();
        }
        if (2 * count == bounds.length) {
          bounds = Arrays.copyOf(bounds, 4 * count);
        }
        bounds[2 * count] = at;
        bounds[2 * count++ + 1] = end;
      }
      at = end + 1;
    }
    return count;
  }

  /** A text as a finite number, or NaN for a missing one if those are let through. */
  public static double number(String text, Numerals numerals, boolean mayBeMissing) throws Fault {
    byte[] word = text.strip().getBytes(StandardCharsets.UTF_8);
    double value = numerals.parse(word, 0, word.length);
    if (!Double.isFinite(value)) {
      Tokens.requireMissing(text, value, mayBeMissing);
    }
    return value;
  }

  /** NaN if it is no number. */
  public double number(int word) {
    return numerals.parse(bytes, bounds[2 * word], bounds[2 * word + 1]);
  }

  /** Refuses a word that is no finite number, unless it is a missing one that may be. */
  public void requireMissing(int word, boolean allowed) throws Fault {
    Tokens.requireMissing(text(word), number(word), allowed);
  }

  public String text(int word) {
    return Encoding.decode(
        bytes, bounds[2 * word], Math.min(bounds[2 * word + 1], bounds[2 * word] + 1024));
  }
}
