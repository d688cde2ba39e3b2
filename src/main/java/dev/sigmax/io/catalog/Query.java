package dev.sigmax.io.catalog;

import dev.sigmax.iterate.Iterators;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Text;
import dev.sigmax.message.WrongUsage;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Option;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.parser.ParseException;
import org.apache.spark.sql.functions;

/** A table's name, or the text of a query. */
public record Query(boolean isTable, String text) {
  public static final Option<String> TABLE =
      Option.of(
          "table",
          String.class,
          "NAME",
          "In place of files: a table of Spark's catalog, or FORMAT.`PATH`.");
  public static final Option<String> SQL =
      Option.of(
          "sql", String.class, "QUERY", "In place of files: the rows of a query in Spark SQL.");

  private static final Pattern BY_PATH = Pattern.compile("(\\w+)\\.`((?:[^`]|``)*/(?:[^`]|``)*)`");
  private static final Pattern DASHED_PART = Pattern.compile("`[^`]*`|(\\w+(?:-\\w+)+)");
  private static final List<Option<?>> OF_FILES =
      List.of(
          ReadOptions.HEADER,
          ReadOptions.SKIP,
          ReadOptions.SEPARATOR,
          ReadOptions.DECIMAL,
          ReadOptions.QUOTE,
          ReadOptions.ARRAY,
          ReadOptions.FLATTEN,
          ReadOptions.EACH_ARRAY,
          NormOptions.CHECKPOINT);

  /** The one that the options give, if any. */
  public static Optional<Query> of(Options options) {
    WrongUsage.unless(
        options.find(TABLE).isEmpty() || options.find(SQL).isEmpty(),
        "Give either {table} or {sql}.");
    return options
        .find(TABLE)
        .map(name -> new Query(true, name))
        .or(() -> options.find(SQL).map(sql -> new Query(false, sql)));
  }

  /** For a matrix that Spark SQL reads. */
  public static void refuseOptionsOfFiles(Options options) {
    WrongUsage.unless(
        options.find(ReadOptions.FORMAT).isEmpty() || ReadOptions.isTriplets(options),
        "For a table, a query or a DataFrame, there is only {format triplets}.");
    for (Option<?> option : OF_FILES) {
      WrongUsage.unless(
          options.find(option).equals(option.fallback()),
          "%s is for files, and not for a table, a query or a DataFrame.",
          Text.option(option.name()));
    }
  }

  public static Options withoutOptionsOfFiles(Options options) {
    return Iterators.fold(OF_FILES.iterator(), options, Options::without);
  }

  /** On one line. */
  public String shown() {
    return text.strip().replaceAll("\\s+", " ");
  }

  /** What refusals and notices call it. */
  public String name() {
    return isTable ? shown() : "the query";
  }

  private Dataset<Row> frame(SparkSession session) {
    try {
      // As a subquery it can't be a command, which Spark would carry out at once.
      return isTable
          ? load(session, "")
          : session.sql("SELECT * FROM (" + text.replaceFirst("[;\\s]+$", "") + "\n)");
    } catch (Exception | LinkageError e) {
      // Scala throws AnalysisException without declaring it.
      String why =
          String.valueOf(e.getMessage())
              .strip()
              .lines()
              .findFirst()
              .orElse("")
              .replaceFirst("[ .;]*(SQLSTATE.*|\\(line .*)?$", "");
      String remedy =
          e instanceof LinkageError
              ? "Use the connector that was built for this version of Spark."
              : e instanceof ParseException && !isTable
                  ? "Give one query, such as SELECT * FROM t; a command is never run."
                  : "Check its names, and that Spark has the catalog's settings and its connector,"
                      + " from {packages}.";
      throw new Refusal(name(), "Spark can't read it (" + why + ").", remedy).because(e);
    }
  }

  /** Their rows, matched by the columns' names. */
  public static Dataset<Row> stacked(SparkSession session, List<Query> queries) {
    Dataset<Row> all = queries.get(0).frame(session);
    for (Query query : queries.subList(1, queries.size())) {
      Dataset<Row> next = query.frame(session);
      if (!Set.copyOf(List.of(next.columns())).equals(Set.copyOf(List.of(all.columns())))) {
        throw Refusal.that(
            query.shown(),
            "has other columns than " + queries.get(0).shown() + ".",
            "Give all the same columns.");
      }
      all = all.unionByName(next);
    }
    return all;
  }

  /** The table, or one of Iceberg's tables about it. */
  private Dataset<Row> load(SparkSession session, String about) {
    Matcher byPath = BY_PATH.matcher(text.strip());
    DataFrameReader reader = session.read();
    return byPath.matches()
        ? reader
            .format(byPath.group(1))
            .load(byPath.group(2).replace("``", "`") + (about.isEmpty() ? "" : "#" + about))
        : reader.table(identifier() + (about.isEmpty() ? "" : "." + about));
  }

  /** A date in a name has dashes, which Spark takes only within backticks. */
  private String identifier() {
    return DASHED_PART
        .matcher(text.strip())
        .replaceAll(part -> part.group(1) == null ? "$0" : "`$1`");
  }

  /** Changes with every commit to a Delta or an Iceberg table. Nothing else has one. */
  public Optional<String> version(SparkSession session) {
    if (!isTable) {
      return Optional.empty();
    }
    String schema = frame(session).schema().json();
    return Stream.<Supplier<Dataset<Row>>>of(
            () ->
                session
                    .sql("DESCRIBE HISTORY " + identifier() + " LIMIT 1")
                    .selectExpr("version", "unix_micros(timestamp)"),
            () ->
                load(session, "metadata_log_entries")
                    .selectExpr("unix_micros(timestamp) AS at", "file", "latest_snapshot_id")
                    .orderBy(functions.desc("at")))
        .flatMap(log -> latest(log).stream())
        .findFirst()
        .map(commit -> shown() + " " + commit + " " + schema);
  }

  private static Optional<String> latest(Supplier<Dataset<Row>> log) {
    try {
      return log.get().takeAsList(1).stream().findFirst().map(Row::toString);
    } catch (Exception otherKind) {
      return Optional.empty();
    }
  }
}
