package dev.sigmax.job;

import dev.sigmax.io.catalog.Query;
import dev.sigmax.message.Wording;
import dev.sigmax.message.WrongUsage;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Option;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.output.NormFiles;
import dev.sigmax.output.Outputs;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The options of a job file on one date. They are {@code norm}'s own, with the count of {@code svd}
 * and the span of {@code compare}.
 */
public final class JobOptions {
  /** Spells options as a job file's keys. Those of spark-submit stay flags. */
  public static final Wording KEYS =
      (name, value) ->
          switch (name) {
            case "driver-memory", "executor-memory", "jars", "packages" ->
                Wording.FLAGS.option(name, value);
            case "each" -> "separate jobs";
            default -> value.isEmpty() ? "the option " + name : "\"" + name + ": " + value + "\"";
          };

  public static final Option<Boolean> VERBOSE = Option.toggle("verbose", "");

  /** With the paths but the start's, these don't bear on the result. */
  private static final Set<Option<?>> IDLE =
      Set.of(
          NormFiles.JSON,
          VERBOSE,
          NormFiles.EXPLAIN,
          NormFiles.EACH,
          NormOptions.CHECKPOINT_INTERVAL);

  public final Options options;
  final NormFiles files;

  /** Those that bear on the result, as they were written. */
  final Map<String, Object> stored = new TreeMap<>();

  private final Outputs outputs;

  public JobOptions(JobFile job, LocalDate date, JobHost host) {
    Map<String, Option<?>> known = new TreeMap<>(Map.of(VERBOSE.name(), VERBOSE));
    Stream.concat(NormFiles.OPTIONS.stream(), Stream.of(NormOptions.COUNT, NormOptions.SPAN))
        .forEach(option -> known.put(option.name(), option));
    Map<String, Yaml> given =
        job.entry("options").map(all -> all.entries(known.keySet())).orElse(Map.of());
    this.outputs = new Outputs(job.inputsOn(date), host::hadoop);
    try {
      Options all = Options.DEFAULTS;
      for (Map.Entry<String, Yaml> entry : given.entrySet()) {
        Option<?> option = Objects.requireNonNull(known.get(entry.getKey()));
        Object value = read(option, entry.getValue(), host);
        all =
            all.withUntyped(
                option,
                NormFiles.PATHS.contains(option)
                    ? job.path(entry.getValue(), value.toString(), date)
                    : value);
      }
      if (job.queryOn(date).isPresent()) {
        Query.refuseOptionsOfFiles(all);
      }
      this.options = all;
      this.files =
          new NormFiles(all.find(NormOptions.COUNT).isPresent() ? "svd" : "norm", all, 1, outputs);
      WrongUsage.unless(
          !all.get(NormFiles.EACH), "{each} can't be used: a job has one result for each date.");
      WrongUsage.unless(
          all.find(NormOptions.SPAN).isEmpty() || job.compares(),
          "{span} needs the check max_stretch or max_mean_shift.");
      WrongUsage.unless(
          !all.get(NormFiles.EXPLAIN),
          "{explain} can't be used in a job. Use run --dry-run, or norm --explain.");
    } catch (WrongUsage mistake) {
      Yaml place =
          mistake
              .options()
              .filter(given::containsKey)
              .map(given::get)
              .findFirst()
              .or(() -> job.entry("options"))
              .orElseThrow();
      throw place.mistake(
          mistake.text.in((name, value) -> value.isEmpty() ? name : KEYS.option(name, value)));
    }
  }

  private Object read(Option<?> option, Yaml value, JobHost host) {
    boolean bears =
        !IDLE.contains(option)
            && (option.equals(NormFiles.START) || !NormFiles.PATHS.contains(option));
    Object written = written(option, value);
    if (bears && !written.equals(false)) {
      stored.put(option.name(), written instanceof String text ? host.safe(text) : written);
    }
    return written instanceof String text ? option.parse(text) : written;
  }

  private static Object written(Option<?> option, Yaml value) {
    if (option.equals(ReadOptions.HEADER)) {
      return value.truth() ? "yes" : "no";
    }
    return option.type() == Boolean.class
        ? value.truth()
        : option.type() == List.class ? value.texts() : value.text();
  }

  /** Checks the places of the files that the options name, and of the job's own. */
  public void claim(JobFile job) {
    outputs.claimFolder("output", job.output());
    outputs.claim("output", options.find(NormFiles.OUTPUT).orElse(null));
    files.claim();
  }

  public void writeOutput(DayRecord record) {
    outputs.write(
        options.find(NormFiles.OUTPUT).orElse(null),
        out -> out.write((record.line() + "\n").getBytes(StandardCharsets.UTF_8)));
  }

  /** Those that bear on a date's summary, whose name is made of this. */
  String reading() {
    return ReadOptions.describe(options) + "\n" + Option.spelling(options.centering());
  }
}
