package dev.sigmax.options;

import dev.sigmax.Missing;
import dev.sigmax.message.WrongUsage;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The options about reading. What is absent is detected. */
public final class ReadOptions {
  /** Whether a table's first row holds names. */
  public enum Header {
    YES,
    NO
  }

  /** A table's decimal mark. */
  public enum Mark {
    POINT,
    COMMA
  }

  private static final Pattern SEPARATORS =
      Pattern.compile("tab|\\\\t|space|::|[\\p{ASCII}&&[^\\p{Alnum}\"+.\r\n-]]");

  /** For reading its value. The register of the formats adds their names. */
  public static final Option<String> FORMAT = Option.of("format", String.class, "", "");

  public static final Option<List<String>> COLUMNS =
      list("columns", "Keep only these: header names, positions from 1, ranges such as 2-5, last.");
  public static final Option<List<String>> DROP = list("drop", "Leave these columns out.");
  public static final Option<Missing> MISSING =
      Option.of(
              "missing",
              Missing.class,
              "RULE",
              "For an empty, NA or NaN cell: %s (default), zero, mean or drop-row.")
          .oneOf(Stream.of(Missing.values()).map(Option::spelling).toList())
          .byDefault("error");
  public static final Option<Header> HEADER =
      Option.of(
          "header",
          Header.class,
          "yes|no",
          "Whether a table's first row holds names. Default: detected.");
  public static final Option<Integer> SKIP =
      Option.of("skip", Integer.class, "N", "Pass over N lines of each file.")
          .byDefault("0")
          .must(n -> n >= 0, "{skip} can't be negative.");
  public static final Option<String> SEPARATOR =
      Option.of(
              "separator",
              String.class,
              "C",
              "A table's separator: a character, ::, tab or space. Default: detected.")
          .must(
              SEPARATORS.asMatchPredicate(),
              "{separator} must be tab, space, :: or one ASCII character that is no part of a"
                  + " number.");
  public static final Option<Mark> DECIMAL =
      Option.of("decimal", Mark.class, "point|comma", "A table's decimal mark. Default: detected.");
  public static final Option<String> QUOTE =
      Option.of(
              "quote",
              String.class,
              "double|none",
              "With none, a quote in a table is an ordinary character. Default: detected.")
          .oneOf(List.of("double", "none"));
  public static final Option<Boolean> UNDIRECTED =
      Option.toggle(
          "undirected", "Triplets: mirror each edge; one that is listed both ways counts once.");
  public static final Option<String> ARRAY =
      Option.of(
          "array",
          String.class,
          "NAME",
          "An array, variable or tensor of a file that has several, or a member of an archive.");

  public static final Option<Boolean> FLATTEN =
      Option.toggle(
          "flatten", "Take an array's first dimension as its rows, and all others as its columns.");
  public static final Option<Boolean> EACH_ARRAY =
      Option.toggle(
          "each-array",
          "Give one result for each matrix in a file that has several, such as a model's layers.");

  public static final Option<Integer> PARTITIONS =
      Option.of(
              "partitions",
              Integer.class,
              "N",
              "The pieces that the input is cut into; a task for each core shares them. Default:"
                  + " from the input's size and the cores.")
          .must(n -> n > 0, "{partitions} must be at least 1.");

  public static final Option<Boolean> STRICT =
      Option.toggle(
          "strict",
          "Refuse the input where a notice would say that the matrix may not be the one that was"
              + " meant.");

  /** Those that are written as text, but for the format. */
  public static final List<Option<?>> ALL =
      List.of(
          COLUMNS,
          DROP,
          MISSING,
          HEADER,
          SKIP,
          SEPARATOR,
          DECIMAL,
          QUOTE,
          UNDIRECTED,
          ARRAY,
          FLATTEN,
          STRICT,
          PARTITIONS);

  public static final Option<Normalization> NORMALIZE =
      Option.of(
              "normalize",
              Normalization.class,
              "HOW",
              "%s (default); rows or columns: scale each to length 1; degree: divide each entry by"
                  + " the roots of its row's and its column's sum.")
          .byDefault("none");
  public static final Option<List<String>> KEEP =
      list("keep", "Copy these columns beside the scores. They are no part of the matrix.");
  public static final Option<List<String>> MODEL_COLUMNS =
      list("model-columns", "Read only these, if the input has them all.");
  public static final Option<Integer> FIRST_INDEX =
      Option.of("first-index", Integer.class, "N", "Of LIBSVM's features, as a model knows it.");
  public static final Option<Boolean> EVERY_ROW =
      Option.toggle("every-row", "Keep rows of zeros, and all rows in order.");
  public static final Option<Boolean> SHARED_IDS =
      Option.toggle("shared-ids", "Triplets have a row and a column for each id of either kind.");
  public static final Option<Boolean> AS_STORED =
      Option.toggle("as-stored", "Fill, drop and scale nothing, and keep a complex row as one.");

  public static final Option<Boolean> OWN_LABELS =
      Option.toggle("own-labels", "Add a format's own labels as a last column.");
  public static final Option<String> LABEL_COLUMN =
      Option.of("label-column", String.class, "C", "Kept whatever the lists say.");

  private ReadOptions() {}

  private static Option<List<String>> list(String name, String help) {
    return list(name, "LIST", help);
  }

  @SuppressWarnings("unchecked") // A class can't say what a list holds.
  public static Option<List<String>> list(String name, String label, String help) {
    return new Option<>(
        name,
        (Class<List<String>>) (Class<?>) List.class,
        label,
        help,
        Optional.of(List.of()),
        List.of(),
        any -> true,
        "");
  }

  public static boolean isTriplets(Options options) {
    return options.find(FORMAT).equals(Optional.of("triplets"));
  }

  /** Whether cells are filled with means, or scaled. */
  public static boolean changesCells(Options options) {
    return options.get(MISSING) == Missing.MEAN || options.get(NORMALIZE) != Normalization.NONE;
  }

  /** Checks what no single option shows. */
  public static void check(Options options) {
    WrongUsage.unless(
        !options.get(UNDIRECTED) || isTriplets(options), "{undirected} needs {format triplets}.");
    WrongUsage.unless(
        options.get(KEEP).isEmpty() || !isTriplets(options),
        "A row of triplets is many lines, so {keep} has nothing to copy. Join the scores by their"
            + " ids.");
  }

  /**
   * All that changes which matrix is read. It names stored work, so a new option may add to it only
   * where that option is given.
   */
  public static String describe(Options options) {
    return String.join(
            "\n",
            options.find(FORMAT).orElse(""),
            options.find(HEADER).map(header -> header == Header.YES ? "true" : "false").orElse(""),
            options.get(SKIP).toString(),
            options.find(SEPARATOR).orElse(""),
            options.find(DECIMAL).map(mark -> mark == Mark.COMMA ? "true" : "false").orElse(""),
            String.join("\t", options.get(COLUMNS)),
            String.join("\t", options.get(DROP)),
            options.get(MISSING).name(),
            options.get(UNDIRECTED).toString(),
            options.find(ARRAY).orElse(""))
        + options.find(QUOTE).map(quote -> "\nquoted " + quote.equals("double")).orElse("")
        + (options.get(NORMALIZE) == Normalization.NONE
            ? ""
            : "\nnormalized " + options.get(NORMALIZE).name())
        + (options.get(KEEP).isEmpty() ? "" : "\nkept " + String.join("\t", options.get(KEEP)));
  }
}
