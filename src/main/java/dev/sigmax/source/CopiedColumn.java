package dev.sigmax.source;

import java.io.Serializable;

/**
 * A column of the input whose cells go beside the scores.
 *
 * @param type as Parquet writes that of a column named x; empty if the cells are strings whose type
 *     is to be told from them all. Among those, an array of bytes is a text for certain
 */
public record CopiedColumn(String name, String type) implements Serializable {
  public static final String TEXT = "binary x (STRING)";

  public static CopiedColumn untyped(String name) {
    return new CopiedColumn(name, "");
  }
}
