package dev.sigmax.io.write;

import dev.sigmax.model.Scored;
import dev.sigmax.source.CopiedColumn;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Iterator;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** What a pass has learnt of some scored rows. */
public final class ScoreTally implements Serializable {
  private static final long serialVersionUID = 1;

  /** A number in its one plain spelling, so that 007 stays a text. */
  private static final Pattern WHOLE = Pattern.compile("0|-?[1-9][0-9]{0,18}");

  private static final Pattern REAL =
      Pattern.compile("-?(0|[1-9][0-9]{0,14})([.][0-9]+)?([eE][+-]?[0-9]{1,2})?");

  private static final int NOT_WHOLE = 1;
  private static final int NOT_REAL = 2;

  public long rows;
  public long unknown;
  public long dropped;
  long negative;

  /** All the bits that are set in any id. */
  long idBits;

  private double squares;
  private double residualSquares;
  private double t2Sum;

  /** For each copied column, what its cells have shown themselves not to be. */
  private final int[] kinds;

  ScoreTally(Iterator<ScoredRows> some, int copied) {
    this.kinds = new int[copied];
    some.forEachRemaining(this::add);
  }

  private void add(ScoredRows some) {
    Scored scored = some.scored;
    rows += scored.rows;
    unknown += scored.unknown;
    dropped += scored.dropped;
    negative += scored.negative;
    t2Sum += scored.t2Sum;
    squares += scored.squares;
    residualSquares += scored.residualSquares;
    idBits = LongStream.of(some.ids).reduce(idBits, (a, b) -> a | b);
    for (@Nullable Object[] cells : some.cells) {
      for (int k = 0; k < kinds.length; k++) {
        Object cell = cells[k];
        if (cell != null && kinds[k] != (NOT_WHOLE | NOT_REAL)) {
          kinds[k] |= cell instanceof String text ? kindOf(text) : NOT_WHOLE | NOT_REAL;
        }
      }
    }
  }

  private static int kindOf(String text) {
    boolean whole = WHOLE.matcher(text).matches() && new BigInteger(text).bitLength() < Long.SIZE;
    return (whole ? 0 : NOT_WHOLE) | (REAL.matcher(text).matches() ? 0 : NOT_REAL);
  }

  ScoreTally merge(ScoreTally other) {
    rows += other.rows;
    unknown += other.unknown;
    dropped += other.dropped;
    negative += other.negative;
    t2Sum += other.t2Sum;
    squares += other.squares;
    residualSquares += other.residualSquares;
    idBits |= other.idBits;
    Arrays.setAll(kinds, k -> kinds[k] | other.kinds[k]);
    return this;
  }

  /** With the narrowest type that holds its cells, if it had none. */
  CopiedColumn typed(CopiedColumn column, int which) {
    String told =
        (kinds[which] & NOT_WHOLE) == 0
            ? "int64 x"
            : (kinds[which] & NOT_REAL) == 0 ? "double x" : CopiedColumn.TEXT;
    return column.type().isEmpty() ? new CopiedColumn(column.name(), told) : column;
  }

  /** The squared residuals' sum over that of the centred and scaled rows. */
  public double residualShare() {
    return squares == 0 ? 0 : Math.min(1, residualSquares / squares);
  }

  /** Over the rows that have scores. */
  public double meanT2() {
    return rows == dropped ? 0 : t2Sum / (double) (rows - dropped);
  }
}
