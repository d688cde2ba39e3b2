package dev.sigmax;

import dev.sigmax.io.Formats;
import dev.sigmax.options.Option;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import java.util.List;

/**
 * How files are to be read, where that is not to be detected. Each option is the command line's of
 * the same name, changes this object and returns it.
 *
 * <pre>{@code
 * SpectralNorm.ofFiles(spark, new FileOptions().drop("id", "last"), "sales.csv").estimate();
 * }</pre>
 */
public final class FileOptions {
  Options options = Options.DEFAULTS;

  /** Options that leave everything to be detected. */
  public FileOptions() {}

  /** Overrules the detection, with a name such as "table" or "triplets". */
  public FileOptions format(String name) {
    return set(Formats.OPTION, name);
  }

  /** Keeps only these: names, positions from 1, ranges such as "2-5", or "last". */
  public FileOptions columns(String... list) {
    return set(ReadOptions.COLUMNS, List.of(list));
  }

  /** Leaves these out; they are given as for {@link #columns}. */
  public FileOptions drop(String... list) {
    return set(ReadOptions.DROP, List.of(list));
  }

  /** Whether a table's first row holds names. */
  public FileOptions header(boolean present) {
    return set(ReadOptions.HEADER, present ? ReadOptions.Header.YES : ReadOptions.Header.NO);
  }

  /** Passes over this many lines at the top of each text file. */
  public FileOptions skip(int lines) {
    return set(ReadOptions.SKIP, lines);
  }

  /** A table's separator: one character, "::", "tab", or "space" for any run of blanks. */
  public FileOptions separator(String name) {
    return set(ReadOptions.SEPARATOR, name);
  }

  /** Whether a table's decimal mark is a comma, and not a point. */
  public FileOptions decimalComma(boolean comma) {
    return set(ReadOptions.DECIMAL, comma ? ReadOptions.Mark.COMMA : ReadOptions.Mark.POINT);
  }

  /** "double" if quotes enclose a table's cells, or "none" if they are ordinary characters. */
  public FileOptions quote(String kind) {
    return set(ReadOptions.QUOTE, kind);
  }

  /** For triplets: mirrors each edge. One that is listed both ways counts once. */
  public FileOptions undirected(boolean mirrored) {
    return set(ReadOptions.UNDIRECTED, mirrored);
  }

  /** An array, variable or tensor of a file that has several, or a member of an archive. */
  public FileOptions array(String name) {
    return set(ReadOptions.ARRAY, name);
  }

  /** Takes an array's first dimension as its rows, and all others as its columns. */
  public FileOptions flatten(boolean flattened) {
    return set(ReadOptions.FLATTEN, flattened);
  }

  /**
   * Refuses the input where a notice would say that the matrix may not be the one that was meant.
   */
  public FileOptions strict(boolean refusing) {
    return set(ReadOptions.STRICT, refusing);
  }

  private <T> FileOptions set(Option<T> option, T value) {
    options = JavaWording.with(options, option, value);
    return this;
  }
}
