package dev.sigmax.io;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** A cursor over the cells of a line, which makes no object for a cell that is a number. */
final class Cells {
  /** The separator that stands for any run of blanks and tabs. */
  static final byte BLANKS = ' ';

  private static final Pattern NOT_FINITE = Pattern.compile("(?i)[+-]?(nan|inf|infinity)");
  private static final Pattern MISSING =
      Pattern.compile("(?i)|na|n/a|null|none|[?.-]|#n/a|#[a-z/0]+[!?]");

  private final byte separator;
  private byte[] bytes = new byte[0];
  private int position;
  private int limit;
  private int from;
  private int to;

  Cells(byte separator) {
    this.separator = separator;
  }

  static boolean isBlank(byte b) {
    return b == ' ' || b == '\t';
  }

  void reset(Lines lines) {
    bytes = lines.bytes();
    position = lines.from();
    limit = lines.to();
  }

  /** Moves to the next cell, less the blanks and the quotes around it. */
  boolean next() {
    int at = position;
    while (at < limit && isBlank(bytes[at]) && (separator != '\t' || bytes[at] != '\t')) {
      at++;
    }
    if (at > limit || (at == limit && separator == BLANKS)) {
      return false;
    }
    from = at;
    if (at < limit && bytes[at] == '"') {
      at = pastQuotes(at);
    }
    byte other = separator == BLANKS ? (byte) '\t' : separator;
    while (at < limit && bytes[at] != separator && bytes[at] != other) {
      at++;
    }
    position = at + 1;
    to = at;
    trim();
    return true;
  }

  private void trim() {
    while (to > from && isBlank(bytes[to - 1])) {
      to--;
    }
    if (to - from >= 2 && bytes[from] == '"' && bytes[to - 1] == '"') {
      from++;
      to--;
    }
  }

  private int pastQuotes(int opening) {
    boolean inside = false;
    int at = opening;
    for (; at < limit && (inside || bytes[at] == '"'); at++) {
      inside ^= bytes[at] == '"';
    }
    return at;
  }

  /** Passes over the rest of the line, and returns how many cells that was. */
  int skipRest() {
    int count = 0;
    while (next()) {
      count++;
    }
    return count;
  }

  /** The cell as a number, or NaN if it is none. One too large for a double is infinite. */
  double parse() {
    // The last test keeps out "5f" and "2d", which are numbers to Java alone.
    if (from == to || bytes[to - 1] > '9') {
      return Double.NaN;
    }
    try {
      return JavaDoubleParser.parseDouble(bytes, from, to - from);
    } catch (NumberFormatException notANumber) {
      return Double.NaN;
    }
  }

  double number() throws Fault {
    double value = parse();
    if (Double.isFinite(value)) {
      return value;
    }
    if (Double.isInfinite(value)) {
      throw new Fault(quoted() + " is too large for a double. Scale the data down.");
    }
    String problem =
        from == to
            ? "the cell is empty"
            : quoted()
                + (NOT_FINITE.matcher(text()).matches()
                    ? " is not a finite number"
                    : " is not a number");
    throw new Fault(problem + ". Put a finite number there, or remove its row or column.");
  }

  /** The cell as a whole number from 0 up, or -1 if it is none or needs over 18 digits. */
  long count() {
    long value = 0;
    for (int at = from; at < to; at++) {
      int digit = bytes[at] - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      value = 10 * value + digit;
    }
    return from == to || to - from > 18 ? -1 : value;
  }

  /** Whether the cell stands where a number was meant: "", "NA", "nan", "#DIV/0!" and the like. */
  boolean isGap() {
    String text = text();
    return MISSING.matcher(text).matches() || NOT_FINITE.matcher(text).matches();
  }

  String text() {
    return new String(bytes, from, to - from, StandardCharsets.UTF_8);
  }

  String quoted() {
    return Fault.quote(bytes, from, to);
  }
}
