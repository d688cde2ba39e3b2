package dev.sigmax.io.text;

import dev.sigmax.io.file.Encoding;
import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.Limits;
import java.util.function.DoubleConsumer;

/**
 * Reads a vector as programs print one: [1, 2], [1. 2.], (1, 2), {1,2} or array([1, 2]), Spark's
 * sparse (9,[0,4],[1.5,2.5]), and its labelled point (1.0,[1,2]).
 */
public final class VectorText {
  private static final int MOST_DEPTH = 4;

  /** The size of the latest vector if it was sparse, and else −1. */
  public int sparseSize;

  /** Whether it had a label. */
  public boolean labelled;

  private final Numerals numerals = Numerals.ofPrograms();
  private final DoubleConsumer values;
  private final DoubleConsumer indices;
  private byte[] bytes = {};
  private int at;
  private int end;

  /** They are given each number. A missing one is NaN. */
  public VectorText(DoubleConsumer values, DoubleConsumer indices) {
    this.values = values;
    this.indices = indices;
  }

  public void read(byte[] text, int from, int to) throws Fault {
    bytes = text;
    at = from;
    end = to;
    sparseSize = -1;
    labelled = false;
    // NumPy prints a matrix with one more bracket before its first row, and after its last.
    if (peek() == '[' && at + 1 < end && bytes[at + 1] == '[') {
      at++;
    }
    vector(0);
    if (peek() == ']') {
      at++;
    }
    if (peek() >= 0) {
      throw malformed();
    }
  }

  /**
   * Reads finite numbers between commas, from after an opening bracket.
   *
   * @return the place of the closing bracket, or −1 if anything else comes first
   */
  public int readPlainList(byte[] text, int first, int to) {
    int from = first;
    for (int count = 0; count < Limits.TABLE_COLUMNS; count++) {
      from += from < to && text[from] == ' ' ? 1 : 0;
      int mark = Bytes.indexOfEither(text, from, to, (byte) ',', (byte) ']');
      double value = mark == to ? Double.NaN : numerals.parse(text, from, mark);
      if (!Double.isFinite(value)) {
        break;
      }
      values.accept(value);
      if (text[mark] == ']') {
        return mark;
      }
      from = mark + 1;
    }
    return -1;
  }

  private void vector(int depth) throws Fault {
    while (isLetter(peek())) {
      at++;
    }
    if (peek() != '(' || depth == MOST_DEPTH) {
      list(values);
      return;
    }
    int opening = at++;
    if (!startsVector()) {
      double first = item();
      if (!take(',') || !startsVector()) {
        at = opening;
        list(values);
        return;
      }
      afterNumber(first, depth);
    } else {
      vector(depth + 1);
      pastKeywords();
    }
    if (!take(')')) {
      throw malformed();
    }
  }

  /** The number was the size of a sparse vector, or a label. */
  private void afterNumber(double number, int depth) throws Fault {
    int closing = Bytes.indexOfEither(bytes, at, end, (byte) ']', (byte) ']');
    boolean twoLists =
        peek() == '[' && Bytes.indexOfEither(bytes, closing, end, (byte) '[', (byte) '[') < end;
    if (!twoLists && peek() != '{') {
      labelled = true;
      vector(depth + 1);
      return;
    }
    if (Cells.wholeOf(number) < 1 || number > Limits.COLUMNS) {
      throw malformed();
    }
    sparseSize = (int) number;
    if (take('{')) {
      while (!take('}')) {
        indices.accept(index(item()));
        values.accept(take(':') ? item() : index(Double.NaN));
        take(',');
      }
    } else {
      list(index -> indices.accept(index == Math.rint(index) ? index : -1));
      take(',');
      list(values);
    }
  }

  private double index(double value) throws Fault {
    if (Cells.wholeOf(value) < 0) {
      throw malformed();
    }
    return value;
  }

  /** Such as dtype=float32. */
  private void pastKeywords() {
    if (take(',') && isLetter(peek())) {
      at = Bytes.indexOfEither(bytes, at, end, (byte) ')', (byte) '[');
    }
  }

  private boolean startsVector() {
    peek();
    int past = at;
    while (past < end && isLetter(bytes[past])) {
      past++;
    }
    return past < end && "[({".indexOf(bytes[past]) >= 0;
  }

  private void list(DoubleConsumer into) throws Fault {
    int kind = "[({".indexOf(peek());
    if (kind < 0) {
      throw malformed();
    }
    at++;
    for (int count = 0; !take("])}".charAt(kind)); count++) {
      if (count == Limits.TABLE_COLUMNS) {
        throw Limits.tooWide();
      }
      into.accept(item());
      take(',');
    }
  }

  private double item() throws Fault {
    peek();
    // NumPy 2 prints each number with its type, as in np.float32(0.5).
    boolean typed =
        at + 2 < end && bytes[at] == 'n' && bytes[at + 1] == 'p' && bytes[at + 2] == '.';
    int from =
        typed ? Math.min(end, Bytes.indexOfEither(bytes, at, end, (byte) '(', (byte) '(') + 1) : at;
    at = from;
    while (at < end && !endsItem(bytes[at])) {
      at++;
    }
    double value = numerals.parse(bytes, from, at);
    if (!Double.isFinite(value)) {
      requireMissing(Encoding.decode(bytes, from, Math.min(at, from + 1024)), value);
    }
    if (typed && !take(')')) {
      throw malformed();
    }
    return value;
  }

  private static void requireMissing(String text, double value) throws Fault {
    if (text.startsWith("...") || text.startsWith("\u2026")) {
      throw new Fault(
          "the vector was shortened with ... when it was printed, so its other numbers are lost.",
          "Write the file again from the data: as Parquet or .npy, or with each vector as a list.");
    }
    if (text.isEmpty()) {
      throw malformed();
    }
    Tokens.requireMissing(text, value, true);
  }

  private static boolean endsItem(byte b) {
    return (b >= 0 && b <= ' ') || b == ',' || b == ']' || b == ')' || b == '}' || b == ':';
  }

  private static boolean isLetter(int b) {
    return (b | 0x20) >= 'a' && (b | 0x20) <= 'z';
  }

  /** The next byte that is no white space, or −1. */
  private int peek() {
    while (at < end && bytes[at] >= 0 && bytes[at] <= ' ') {
      at++;
    }
    return at < end ? bytes[at] & 0xFF : -1;
  }

  private boolean take(char mark) {
    boolean found = peek() == mark;
    at += found ? 1 : 0;
    return found;
  }

  private static Fault malformed() {
    return new Fault(
        "this is no whole vector, such as [0.1, 0.2].",
        "Check its brackets; a vector that spans lines needs quotes around it.");
  }
}
