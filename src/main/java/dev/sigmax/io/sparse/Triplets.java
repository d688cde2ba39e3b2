package dev.sigmax.io.sparse;

import java.io.Closeable;
import java.io.IOException;
import java.util.regex.Pattern;

/** A cursor over some triplets, whose ids are either numbers or names. */
public abstract class Triplets implements Closeable {
  /** What a column of values, and not of ids, is often called. */
  public static final Pattern VALUE_NAME =
      Pattern.compile("(?i)w|weight|val|value|data|rating|stars|score|count");

  /** Ids are unsigned. With the top bit flipped, they sort as signed numbers do. */
  public long row;

  public long col;
  public double value = 1;
  public String rowName = "";
  public String colName = "";

  protected abstract boolean next() throws IOException;

  static String idText(long id) {
    return Long.toUnsignedString(unsigned(id));
  }

  /** It also turns an unsigned number into an id. */
  public static long unsigned(long id) {
    return id ^ Long.MIN_VALUE;
  }
}
