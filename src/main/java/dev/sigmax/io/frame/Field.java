package dev.sigmax.io.frame;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.Limits;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Text;
import dev.sigmax.source.CopiedColumn;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** One named field of a row, which gives the matrix one column, several, or none. */
public final class Field implements Serializable {
  private static final long serialVersionUID = 1;

  /** What a field holds. */
  public enum Kind {
    NUMBER,
    LIST,

    /** Spark's own, dense or sparse. */
    VECTOR,
    OTHER
  }

  private static final int SHORT = 1 << 11;

  static final String INDEX = "it is pandas' index";
  public static final String TIMES = "it holds durations or times";

  public final String name;
  public final Kind kind;

  /** Why it is no data, although it is stored as numbers. */
  public @Nullable String bookkeeping;

  /** For a field of the other kind. Only the driver needs it. */
  public transient @Nullable Unread unread;

  /** Whether it holds text, and so may hold names. */
  public boolean text;

  /** How its cells are copied, as {@link CopiedColumn} has it; null if its reader has not said. */
  public @Nullable String copiedAs;

  /** The names down to it, for a member of a struct; else only its own. */
  public final String[] path;

  /** From its first value; 0 while none has been seen. */
  public int width;

  /** Of that value. */
  public int entries;

  /** What gave the width, for a message. */
  String measuredIn = "the first row";

  public Field(String name, Kind kind) {
    this(new String[] {name}, kind);
  }

  public Field(String[] path, Kind kind) {
    this.path = path;
    this.name = String.join(".", path);
    this.kind = kind;
    this.bookkeeping = name.matches("__index_level_[0-9]+__|__null_dask_index__") ? INDEX : null;
  }

  /** In a format that gives texts and numbers alone, unless it has stated more. */
  public CopiedColumn asCopied(String input) {
    String type =
        copiedAs != null ? copiedAs : text ? CopiedColumn.TEXT : kind == Kind.NUMBER ? "" : null;
    if (type == null) {
      throw new Refusal(
          input,
          "the cells of column " + Text.quote(name) + " can't be copied from here.",
          "{keep} takes single values; with {sql}, those of any type.");
    }
    return new CopiedColumn(name, type);
  }

  /** Spark stores these types as plain integers, and notes their names. */
  public static boolean isSparkTime(String type) {
    return type.matches("(array<)?(interval|time).*");
  }

  /** Takes the width from a value, unless it is known or the value is absent or empty. */
  public void measure(FieldValue value) throws Fault {
    if (width == 0 && !value.absent) {
      if (value.size < 0 || value.size > Limits.COLUMNS) {
        throw Limits.tooManyColumns();
      }
      width = value.size;
      entries = value.values.count;
    }
  }

  /** Takes the width from the vectors that its rows are to be multiplied with. */
  public void expect(int numbers) {
    width = numbers;
    // A short row is built as a dense one, which is the faster way whatever it holds.
    entries = numbers <= SHORT ? numbers : 0;
    measuredIn = "the rows that the vectors were found for";
  }
}
