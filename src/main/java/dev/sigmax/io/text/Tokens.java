package dev.sigmax.io.text;

import dev.sigmax.io.file.Fault;
import dev.sigmax.message.Text;
import java.util.Locale;
import java.util.regex.Pattern;

/** The words that stand in a cell in place of a finite number. */
final class Tokens {
  /** In bytes. */
  static final int LONGEST = 24;

  private static final Pattern INFINITE =
      Pattern.compile("(?i)[+-]?(inf|infinity|\u221E|1\\.#INF0*)");
  private static final Pattern MISSING =
      Pattern.compile(
          "(?i)|[+-]?nan(\\(\\w*\\))?|na|n/a|n\\.a\\.|<na>|nat|null|none|nil|missing|\\\\N|[?.\u2013\u2014-]"
              + "|--|#n/a|#nv|#[\\p{L}/0]+[!?]");

  private Tokens() {}

  static boolean isMissing(String text) {
    return MISSING.matcher(text).matches();
  }

  static boolean isInfinity(String text) {
    return INFINITE.matcher(text).matches();
  }

  /** Why a text that was parsed to this value can't be used. */
  static String problem(String text, double value) {
    if (Double.isInfinite(value)) {
      return Text.quote(text) + " is too large for a double.";
    }
    if (text.isEmpty()) {
      return "the cell is empty.";
    }
    boolean special =
        isInfinity(text) || (isMissing(text) && text.toLowerCase(Locale.ROOT).contains("nan"));
    return Text.quote(text) + (special ? " is not a finite number." : " is not a number.");
  }

  /** For a text that is no finite number. */
  static void requireMissing(String text, double value, boolean allowed) throws Fault {
    if (!allowed || !isMissing(text)) {
      throw new Fault(
          problem(text, value),
          isMissing(text)
              ? "Use {missing zero}, {missing mean} or {missing drop-row}."
              : "Put a finite number there.");
    }
  }
}
