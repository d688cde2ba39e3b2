package dev.sigmax.io.table;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.text.Cells;
import dev.sigmax.io.text.Lines;
import dev.sigmax.message.Text;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds vectors that are written as text, such as [0.1, 0.2] or (1.0,[3,4]), among cells. */
public final class VectorCells {
  private static final String NUMBER =
      "(?:[+-]?\\.?[0-9][0-9.]*+(?:[eE][+-]?[0-9]++)?+|(?i:nan|null))";

  /** NumPy 2 prints each number with its type. */
  private static final String ITEM = "(?:np\\.\\w++\\()?" + NUMBER + "\\)?";

  private static final String TWO = "[\\[(\\s]*+" + ITEM + "[,;:\\s]++[\\[(]*+" + ITEM;

  /**
   * Square brackets may stand anywhere, as in JSON; others hold a vector only as the whole cell.
   */
  private static final Pattern WHOLE =
      Pattern.compile(
          "\\[" + TWO + "|^\\w*+[({]" + TWO + "|^\\[\\s*+[+-]?[0-9]*+\\.[0-9eE+-]*+\\s*+]$");

  private static final Pattern STARTS = Pattern.compile("[A-Za-z]*+[\\[({]");
  private static final Pattern INTERVAL =
      Pattern.compile("\\(" + NUMBER + ", ?" + NUMBER + "]|\\[" + NUMBER + ", ?" + NUMBER + "\\)");

  private static final Pattern OPENS = Pattern.compile("[\\[({]\\s*+(" + ITEM + "[,;]?)?$");
  private static final Pattern CLOSES = Pattern.compile("^(" + ITEM + ")?\\s*+[\\])}]");

  /** The columns that hold a whole vector, and those that hold one's first or last number. */
  final BitSet whole = new BitSet();

  final BitSet ends = new BitSet();

  /** The columns that hold one in a form that is not read, with what that is. */
  final Map<Integer, String> encoded = new HashMap<>();

  private int opened = -1;
  private boolean openedWithNumber;
  private boolean square;

  VectorCells() {}

  public static boolean isVector(String text) {
    return WHOLE.matcher(text).find() && !INTERVAL.matcher(text).matches();
  }

  /** A quick test that most lines without a vector fail. */
  public static boolean hasBracket(Lines line) {
    byte[] bytes = line.bytes();
    return IntStream.range(line.from(), line.to()).anyMatch(at -> "[({".indexOf(bytes[at]) >= 0);
  }

  static boolean opensAsVector(String text) {
    return STARTS.matcher(text).lookingAt();
  }

  /** Whether the whole cell is one. */
  public static boolean isVector(Cells cell) {
    return cell.endsWithOneOf("])}") && opensAsVector(cell.text()) && isVector(cell.text());
  }

  /** Takes a row's cells that are no numbers, in order. */
  void add(int col, String text) {
    if (text.chars().noneMatch(c -> "[](){}".indexOf(c) >= 0)) {
      EncodedVectors.in(text).ifPresent(what -> encoded.put(col, what));
      return;
    }
    Matcher opening = OPENS.matcher(text);
    Matcher closing = CLOSES.matcher(text);
    if (opened >= 0 && closing.find()) {
      if ((openedWithNumber || closing.group(1) != null) && square == text.contains("]")) {
        ends.set(opened);
        ends.set(col);
      }
      opened = -1;
    } else if (isVector(text)) {
      whole.set(col);
    } else if (opening.find()) {
      opened = col;
      openedWithNumber = opening.group(1) != null;
      square = text.charAt(opening.start()) == '[';
    }
  }

  boolean isEmpty() {
    return whole.isEmpty() && ends.isEmpty();
  }

  /** Those of most rows that have something in the column. One odd label is no vector. */
  static VectorCells usual(List<SampleRow> rows) {
    VectorCells any = new VectorCells();
    rows.forEach(row -> any.whole.or(row.vectors.whole));
    rows.forEach(row -> any.ends.or(row.vectors.ends));
    VectorCells usual = new VectorCells();
    IntStream.concat(any.whole.stream(), any.ends.stream())
        .forEach(
            col -> {
              long texts = rows.stream().filter(row -> row.texts.get(col)).count();
              usual.whole.set(
                  col,
                  2 * rows.stream().filter(row -> row.vectors.whole.get(col)).count() >= texts);
              usual.ends.set(
                  col, 2 * rows.stream().filter(row -> row.vectors.ends.get(col)).count() >= texts);
            });
    rows.forEach(row -> usual.encoded.putAll(row.vectors.encoded));
    usual
        .encoded
        .keySet()
        .removeIf(
            col ->
                2 * rows.stream().filter(row -> row.vectors.encoded.containsKey(col)).count()
                    <= rows.stream().filter(row -> row.texts.get(col)).count());
    return usual;
  }

  /** Dropping a column is a remedy only where it holds the whole vector. */
  static Fault fault(Optional<String> droppable) {
    return new Fault(
        "there are vectors written as text, such as [0.1, 0.2], but not as the whole cells of a"
            + " column from its first rows on.",
        "Put quotes around each, or save them as arrays in Parquet or as .npy.%s",
        droppable
            .map(name -> Text.of(" If they are no part of the matrix, use {drop %s}.", name))
            .orElse(Text.plain("")));
  }
}
