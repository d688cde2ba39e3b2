package dev.sigmax.io.text;

import dev.sigmax.io.file.Encoding;
import dev.sigmax.io.file.Fault;
import dev.sigmax.message.Text;
import java.io.IOException;
import java.math.BigInteger;

/** A cursor over the cells of a line, which makes no object for a cell that is a number. */
public final class Cells {
  private final Lines lines;
  private final byte separator;
  private final int separatorLength;
  private final boolean blanks;
  private final Quotes quotes;
  private byte[] bytes = new byte[0];
  private int position;
  private int limit;
  private int from;
  private int to;
  private boolean quoted;

  public Cells(Lines lines, Separator separator) {
    this(lines, separator, Quoting.DOUBLE);
  }

  public Cells(Lines lines, Separator separator, Quoting quoting) {
    this.quotes = new Quotes(lines, separator, quoting);
    this.lines = lines;
    this.separator = separator.mark;
    this.separatorLength = separator.length;
    this.blanks = separator.is(Separator.BLANKS);
  }

  static boolean isBlank(byte b) {
    return b == ' ' || b == '\t';
  }

  public Quotes quotes() {
    return quotes;
  }

  /** Goes to the start of the current line. */
  public void reset() {
    bytes = lines.bytes();
    position = lines.from();
    limit = lines.to();
  }

  /** Moves to the next cell, less the blanks and the quotes around it. */
  public boolean next() throws IOException {
    int at = pastBlanks(bytes, position, limit, separator);
    if (at > limit || (blanks && (at == limit || startsRemark(at)))) {
      return false;
    }
    from = at;
    quoted = at < limit && bytes[at] == '"';
    at = cellEnd(quoted ? pastQuotes() : at);
    position = at + separatorLength;
    to = at;
    trim();
    if (quoted && to - from >= 2 && bytes[to - 1] == '"') {
      from++;
      to--;
      trim();
    }
    return true;
  }

  static int pastBlanks(byte[] bytes, int start, int limit, byte separator) {
    int at = start;
    while (at < limit && isBlank(bytes[at]) && (separator != '\t' || bytes[at] != '\t')) {
      at++;
    }
    return at;
  }

  private int cellEnd(int start) {
    byte other = blanks ? (byte) '\t' : (byte) '#';
    for (int at = Bytes.indexOfEither(bytes, start, limit, separator, other);
        at < limit;
        at = Bytes.indexOfEither(bytes, at + 1, limit, separator, other)) {
      byte b = bytes[at];
      if (b == separator && (separatorLength == 1 || (at + 1 < limit && bytes[at + 1] == b))) {
        return at;
      }
      if (b == other && (blanks || startsRemark(at))) {
        limit = blanks ? limit : at;
        return at;
      }
    }
    return limit;
  }

  /** A # between blanks, after a number. */
  private boolean startsRemark(int at) {
    if (bytes[at] != '#' || at + 1 == limit || bytes[at + 1] != ' ') {
      return false;
    }
    int before = at - 1;
    while (before > lines.from() && isBlank(bytes[before])) {
      before--;
    }
    return before < at - 1 && (Character.isDigit(bytes[before]) || bytes[before] == '.');
  }

  private void trim() {
    while (from < to && isBlank(bytes[from])) {
      from++;
    }
    while (to > from && isBlank(bytes[to - 1])) {
      to--;
    }
  }

  private int pastQuotes() throws IOException {
    int offset = from - lines.from();
    int end = quotes.pastCell(from, limit);
    bytes = lines.bytes();
    limit = quotes.limit;
    from = lines.from() + offset;
    quoted = end >= 0;
    return quoted ? end : from;
  }

  public boolean isEmpty() {
    return from == to;
  }

  public boolean isQuoted() {
    return quoted;
  }

  /** The cell as a number, or NaN if it is none. One too large for a double is infinite. */
  public double parse(Numerals numerals) {
    return numerals.parse(bytes, from, to);
  }

  /** The cell as a finite number, or NaN for a missing one if those are let through. */
  public double number(Numerals numerals, boolean mayBeMissing) throws Fault {
    double value = parse(numerals);
    if (!Double.isFinite(value)) {
      Tokens.requireMissing(text(), value, mayBeMissing);
    }
    return value;
  }

  public String problem(double value) {
    return Tokens.problem(text(), value);
  }

  /** Whether the cell is a whole number below 2⁶⁴, which {@link #whole} then gives, unsigned. */
  public boolean isWhole() {
    int first = from < to && bytes[from] == '+' ? from + 1 : from;
    for (int at = first; at < to; at++) {
      if (bytes[at] < '0' || bytes[at] > '9') {
        return false;
      }
    }
    return first < to
        && (to - first < 20 || (to - first < 64 && new BigInteger(text()).bitLength() <= 64));
  }

  public long whole() {
    long value = 0;
    for (int at = bytes[from] == '+' ? from + 1 : from; at < to; at++) {
      value = 10 * value + bytes[at] - '0';
    }
    return value;
  }

  /** For 3.0 or 3e+00, as some programs write an index: the whole number, or −1 if it is none. */
  public static long wholeOf(double value) {
    return value >= 0 && value < 0x1p53 && value == Math.rint(value) ? (long) value : -1;
  }

  /** Narrows the cell to what stands before this byte, and makes the rest the next cell. */
  public boolean cutAt(char mark) {
    int at = indexOf(mark, from, to);
    if (at >= 0) {
      to = at;
      position = at + 1;
    }
    return at >= 0;
  }

  /** Whether another cell follows with no blank before it. */
  public boolean hasMoreAtOnce() {
    return position < limit && !isBlank(bytes[position]);
  }

  /** Ends the line at its first such byte. Call it before the first cell. */
  public void ignoreFrom(char mark) {
    int at = indexOf(mark, position, limit);
    limit = at < 0 ? limit : at;
  }

  /** Whether the cell says that a number is missing: "", "NA", "nan", "#DIV/0!" and the like. */
  public boolean isMissing() {
    return isEmpty() || (to - from <= Tokens.LONGEST && Tokens.isMissing(text()));
  }

  public boolean isInfinity() {
    return startsWithOneOf("iI+-1\u00E2")
        && to - from <= Tokens.LONGEST
        && Tokens.isInfinity(text());
  }

  /** Whether the first byte, as Latin-1, is one of these. */
  public boolean startsWithOneOf(String marks) {
    return from < to && marks.indexOf(bytes[from] & 0xFF) >= 0;
  }

  public boolean endsWithOneOf(String marks) {
    return from < to && marks.indexOf(bytes[to - 1] & 0xFF) >= 0;
  }

  public boolean has(char mark) {
    return indexOf(mark, from, to) >= 0;
  }

  private int indexOf(char mark, int start, int end) {
    for (int at = start; at < end; at++) {
      if (bytes[at] == mark) {
        return at;
      }
    }
    return -1;
  }

  /** Reads the cell as a vector. */
  public void readVector(VectorText vector) throws Fault {
    vector.read(bytes, from, to);
  }

  /** In bytes. */
  public int length() {
    return to - from;
  }

  public String text() {
    String text = Encoding.decode(bytes, from, Math.min(to, from + 4096));
    return quoted ? text.replace("\"\"", "\"") : text;
  }

  public String quoted() {
    return Text.quote(text());
  }
}
