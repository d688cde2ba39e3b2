package dev.sigmax.model;

import java.io.Serializable;

/**
 * Where each column of an input stands among a model's. One that the model doesn't know stands
 * after them all.
 */
public final class ColumnMatch implements Serializable {
  private static final long serialVersionUID = 1;

  /** In place of a column that is no part of the row. */
  public static final int IGNORED = -1;

  /** Each stays where it is. */
  public static final ColumnMatch SAME = new ColumnMatch(new int[0]);

  private final int[] columns;

  public ColumnMatch(int[] columns) {
    this.columns = columns;
  }

  boolean isSame() {
    return columns.length == 0;
  }

  int of(int col) {
    return isSame() ? col : columns[col];
  }
}
