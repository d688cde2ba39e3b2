package dev.sigmax.io.sparse;

import java.io.Closeable;
import java.io.IOException;

/** A cursor over some triplets, whose ids are either numbers or names. */
public abstract class Triplets implements Closeable {
  /** Ids are unsigned. With the top bit flipped, they sort as signed numbers do. */
  public long row;

  public long col;
  public double value = 1;

  /** In UTF-8. */
  public byte[] rowName = {};

  public byte[] colName = {};

  protected abstract boolean next() throws IOException;

  static String idText(long id) {
    return Long.toUnsignedString(unsigned(id));
  }

  /** It also turns an unsigned number into an id. */
  public static long unsigned(long id) {
    return id ^ Long.MIN_VALUE;
  }
}
