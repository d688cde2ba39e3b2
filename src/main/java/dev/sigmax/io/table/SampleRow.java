package dev.sigmax.io.table;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.Limits;
import dev.sigmax.io.text.Cells;
import dev.sigmax.io.text.Lines;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What kinds of cells one row of the sample has. */
final class SampleRow {
  private static final String NUMBER = "[+\\-\u2212]?\\.?[0-9][0-9.eEdDqQ+\\-\u2212]*+";
  private static final String CUT = "([,;\\t|]|::)";

  /** A piece that is a number, cut off by some separator. */
  private static final Pattern BROKEN =
      Pattern.compile(CUT + " *+" + NUMBER + " *+(" + CUT + "|$)|^" + NUMBER + " *+" + CUT);

  /** Numbers with blanks between them. */
  private static final Pattern SPACED = Pattern.compile(NUMBER + " [0-9.eEdDqQ+\\-\u2212 ]++");

  private static final Pattern STARTS_AS_NUMBER = Pattern.compile("[+\\-\u2212(]?[.,]?[0-9]");

  /** Telling whether a row is broken needs no more of its cells. */
  private static final int EXAMINED = 200;

  /** The cells whose values are kept. */
  static final int LEADING = 5;

  /** Its first and last line in the sample, from 0. */
  final int line;

  final int lastLine;

  /** All cells, and those up to the last one that is not empty. */
  int cells;

  int filled;
  int numbers;

  /** Numbers with a decimal mark, and those that prove which one it is. */
  int fractions;

  int pointProofs;
  int commaProofs;
  final BitSet numeric = new BitSet();
  final BitSet words = new BitSet();

  /** The cells that are neither numbers nor missing; words don't even start like a number. */
  final BitSet texts = new BitSet();

  final VectorCells vectors = new VectorCells();
  final boolean hasStrayQuote;
  boolean hasMissingToken;
  boolean startsEmpty;
  boolean startsQuoted;

  /** Whether a cell looks as if another separator should have cut it. */
  boolean broken;

  /** The first two cells where they are whole numbers, and else −1. */
  final long[] ids = {-1, -1};

  /** The first two cells as they are written. */
  final String[] labels = {"", ""};

  /** The first cells where they are plain numbers, and else NaN. */
  final double[] leading = new double[LEADING];

  SampleRow(Lines lines, Cells cursor, TableNumbers reader, TableKind kind) throws IOException {
    this.line = (int) lines.count() - 1;
    Arrays.fill(leading, Double.NaN);
    cursor.reset();
    for (; cursor.next(); cells++) {
      if (cells == Limits.TABLE_COLUMNS) {
        throw new Fault("the row has over 2,097,152 cells.", "Save a matrix this wide as .npy.");
      }
      if (cells == 0) {
        startsEmpty = cursor.isEmpty();
        startsQuoted = cursor.isQuoted();
      }
      if (kind == TableKind.VECTORS && VectorCells.isVector(cursor)) {
        filled = cells + 1;
        numbers++;
        vectors.whole.set(cells);
      } else if (!cursor.isEmpty()) {
        filled = cells + 1;
        classify(cursor, reader, kind);
      }
      if (cells < labels.length) {
        labels[cells] = cursor.text();
      }
    }
    this.lastLine = (int) lines.countJoined() - 1;
    this.hasStrayQuote = cursor.quotes().metStray();
  }

  private void classify(Cells cell, TableNumbers reader, TableKind kind) {
    boolean examined = cells < EXAMINED && !cell.isQuoted();
    if (reader.isAnyNumber(cell)) {
      numbers++;
      numeric.set(cells);
      countMarks(cell, reader);
      broken |=
          examined
              && reader.isCommaSeparated()
              && cell.has(' ')
              && SPACED.matcher(cell.text()).matches();
      if (cells < LEADING) {
        leading[cells] = reader.withPoint(cell);
      }
      if (cells < ids.length && cell.isWhole()) {
        ids[cells] = cell.whole();
      }
    } else if (cell.isMissing()) {
      hasMissingToken = true;
    } else {
      String text = cell.text();
      words.set(cells, !STARTS_AS_NUMBER.matcher(text).lookingAt());
      texts.set(cells);
      if (kind == TableKind.NUMBERS) {
        vectors.add(cells, text);
      }
      broken |=
          !vectors.ends.isEmpty()
              || (examined
                  && !vectors.whole.get(cells)
                  && (BROKEN.matcher(text).find() || SPACED.matcher(text).matches()));
    }
  }

  private void countMarks(Cells cell, TableNumbers reader) {
    TableNumbers.Evidence evidence = reader.evidence(cell);
    fractions += evidence == TableNumbers.Evidence.NONE ? 0 : 1;
    pointProofs += evidence == TableNumbers.Evidence.POINT ? 1 : 0;
    commaProofs += evidence == TableNumbers.Evidence.COMMA ? 1 : 0;
  }

  Content content(int col) {
    return texts.get(col)
        ? Content.TEXT
        : vectors.whole.get(col)
            ? Content.VECTOR
            : numeric.get(col) ? Content.NUMBER : Content.NOTHING;
  }

  /** The commonest length of the rows that have a number, the greatest of equals; or 0. */
  static int usualLength(List<SampleRow> rows) {
    return commonestLength(rows.stream().filter(row -> row.numbers > 0));
  }

  static int commonestLength(Stream<SampleRow> rows) {
    return rows
        .collect(Collectors.groupingBy(row -> row.cells, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(0);
  }
}
