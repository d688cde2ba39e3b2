package dev.sigmax.output;

import dev.sigmax.Route;
import dev.sigmax.engine.Comparer;
import dev.sigmax.engine.Input;
import dev.sigmax.io.Formats;
import dev.sigmax.io.catalog.Query;
import dev.sigmax.message.WrongUsage;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Option;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import java.util.List;
import java.util.stream.Stream;

/** The options of {@code compare}, and what they say of each input. */
public final class CompareOptions {
  public static final Option<List<String>> REFERENCE =
      ReadOptions.list(
          "reference",
          "INPUT",
          "The rows to compare with: a file, folder or glob. Repeat it to stack several.");
  private static final Option<String> TABLE =
      Option.of(
          "reference-table",
          String.class,
          "NAME",
          "In place of those: a table that Spark SQL knows.");
  private static final Option<String> SQL =
      Option.of("reference-sql", String.class, "QUERY", "In place of those: the rows of a query.");
  public static final Option<String> REPORT =
      Option.of(
          "report",
          String.class,
          "FILE",
          "Write an HTML page with both sets along the worst direction. It reads them again.");

  /** Those that every front end takes, beside the ones about reading. */
  public static final List<Option<?>> OWN =
      List.of(
          REFERENCE,
          TABLE,
          SQL,
          NormOptions.SPAN,
          NormOptions.STANDARDIZE,
          NormOptions.CENTER,
          ReadOptions.NORMALIZE,
          NormOptions.TOLERANCE,
          NormOptions.ROUTE,
          NormOptions.SEED);

  /** The command's, in the order of its help. */
  public static final List<Option<?>> ALL =
      Stream.<List<Option<?>>>of(
              OWN,
              List.of(NormFiles.JSON, NormFiles.OUTPUT, REPORT, Query.TABLE, Query.SQL),
              Formats.OPTIONS,
              List.of(NormOptions.CHECKPOINT, NormOptions.CHECKPOINT_INTERVAL))
          .flatMap(List::stream)
          .toList();

  private CompareOptions() {}

  /**
   * The options of the reference, whose table or query takes the place of the input's.
   *
   * @param given whether the reference is given in another way than by an option
   * @param inputIsFiles whether the other input is
   */
  public static Options ofReference(Options options, boolean given, boolean inputIsFiles) {
    long ways =
        Stream.of(
                given,
                !options.get(REFERENCE).isEmpty(),
                options.find(TABLE).isPresent(),
                options.find(SQL).isPresent())
            .filter(way -> way)
            .count();
    WrongUsage.unless(
        ways == 1, "Give one reference: {reference}, {reference-table} or {reference-sql}.");
    WrongUsage.unless(
        List.of(Route.AUTO, Route.GRAM).contains(options.get(NormOptions.ROUTE)),
        "A comparison has only {route gram}, which takes all the columns however many they are.");
    ReadOptions.check(options);
    if (!inputIsFiles && options.get(REFERENCE).isEmpty()) {
      Query.refuseOptionsOfFiles(options);
    }
    Options own = options.without(Query.TABLE).without(Query.SQL);
    return options
        .find(TABLE)
        .map(name -> own.with(Query.TABLE, name))
        .or(() -> options.find(SQL).map(text -> own.with(Query.SQL, text)))
        .orElse(own);
  }

  /** Where only one input is files, the options about files are its alone. */
  public static Comparer.Side side(Input input, Options options) {
    return new Comparer.Side(
        input, input.paths().isEmpty() ? Query.withoutOptionsOfFiles(options) : options);
  }
}
