package dev.sigmax.bridge;

import dev.sigmax.engine.Result;
import dev.sigmax.engine.SparkInput;
import dev.sigmax.io.Formats;
import dev.sigmax.io.catalog.Query;
import dev.sigmax.message.Nearest;
import dev.sigmax.message.Text;
import dev.sigmax.message.Wording;
import dev.sigmax.message.WrongUsage;
import dev.sigmax.model.Model;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Option;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.output.CompareOptions;
import dev.sigmax.output.NormFiles;
import dev.sigmax.store.ModelFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** The options of a call, from their names and values as text. */
final class Arguments {
  private static final List<Option<?>> OF_BOTH =
      Stream.<List<Option<?>>>of(
              List.of(
                  Query.TABLE, Query.SQL, NormOptions.CHECKPOINT, NormOptions.CHECKPOINT_INTERVAL),
              Formats.OPTIONS)
          .flatMap(List::stream)
          .toList();

  private static final Map<String, List<Option<?>>> OF_COMMANDS =
      Map.of(
          "norm",
          NormOptions.ALL,
          "svd",
          Stream.<Option<?>>concat(
                  NormOptions.OF_ANY_METHOD.stream(),
                  Stream.of(
                      NormOptions.COUNT,
                      NormOptions.VARIANCE,
                      NormOptions.EVERY_VALUE,
                      NormFiles.MODEL))
              .toList(),
          "eig",
          Stream.<Option<?>>concat(
                  NormOptions.OF_SQUARE.stream(), Stream.of(NormOptions.COUNT, NormOptions.WHICH))
              .toList(),
          "radius",
          NormOptions.OF_SQUARE,
          "compare",
          CompareOptions.OWN,
          "transform",
          List.of(NormOptions.WHITEN, ReadOptions.KEEP));

  private static final List<String> SPARK_SETTINGS =
      List.of("driver-memory", "executor-memory", "jars", "packages");

  private Arguments() {}

  /** Case, dashes and underscores don't count in a name. Only a list may have several values. */
  static Options parse(String command, Map<String, List<String>> given) {
    List<Option<?>> known = new ArrayList<>(OF_BOTH);
    known.addAll(Objects.requireNonNull(OF_COMMANDS.get(command)));
    Options options = Options.DEFAULTS;
    for (Map.Entry<String, List<String>> entry : given.entrySet()) {
      Option<?> option =
          known.stream()
              .filter(
                  some ->
                      some.name()
                          .replace("-", "")
                          .equalsIgnoreCase(entry.getKey().replaceAll("[-_]", "")))
              .findFirst()
              .orElseThrow(
                  () ->
                      new WrongUsage(
                          "%s is no option of %s.%s",
                          Text.quote(entry.getKey()),
                          command,
                          Nearest.suggest(
                              entry.getKey(),
                              known.stream().map(some -> spelt(some.name())).toList())));
      options = options.withUntyped(option, value(option, entry.getValue()));
    }
    ReadOptions.check(options);
    NormOptions.check(options);
    return options;
  }

  private static Object value(Option<?> option, List<String> texts) {
    if (option.type() == List.class) {
      return texts;
    }
    WrongUsage.unless(texts.size() == 1, "%s takes a single value.", Text.option(option.name()));
    String text = texts.get(0);
    boolean truth = text.matches("(?i)true|false");
    WrongUsage.unless(
        truth || option.type() != Boolean.class,
        "%s must be true or false.",
        Text.option(option.name()));
    return option.parse(
        truth && option.equals(ReadOptions.HEADER)
            ? (Boolean.parseBoolean(text) ? "yes" : "no")
            : text);
  }

  private static String spelt(String name) {
    return name.replace('-', '_');
  }

  /** With the front end's own way to write a name and its value. */
  static Wording wording(Wording own) {
    return (name, value) -> {
      if (SPARK_SETTINGS.contains(name)) {
        return "the setting spark."
            + name.replace('-', '.').replace("packages", "jars.packages")
            + (value.isEmpty() ? "" : "=" + value);
      }
      return name.equals("each") ? "separate calls" : own.option(spelt(name), value);
    };
  }

  /** The table or the query that the options name, or else the files. */
  static SparkInput input(SparkSession session, List<String> paths, Options options) {
    Optional<Query> query = Query.of(options);
    WrongUsage.unless(
        query.isPresent() == paths.isEmpty(), "Give one matrix: a path, {table} or {sql}.");
    if (query.isEmpty()) {
      return SparkInput.files(
          JavaSparkContext.fromSparkContext(session.sparkContext()),
          session.sessionState().newHadoopConf(),
          paths);
    }
    Query.refuseOptionsOfFiles(options);
    return SparkInput.queries(session, List.of(query.get()));
  }

  /** What a result calls that input. */
  static String name(List<String> paths, Options options) {
    return Query.of(options).map(Query::shown).orElse(String.join(" ", paths));
  }

  /** It is also stored, if the options say where. */
  static Model savedModel(SparkSession session, Result result) {
    Model model = result.model();
    result
        .options
        .find(NormFiles.MODEL)
        .ifPresent(path -> ModelFiles.save(model, path, session.sessionState().newHadoopConf()));
    return model;
  }
}
