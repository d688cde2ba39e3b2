package dev.sigmax.cli;

import dev.sigmax.NormResult;
import dev.sigmax.SpectralNorm;
import dev.sigmax.Summaries;
import dev.sigmax.job.DayOptions;
import dev.sigmax.job.DayRecord;
import dev.sigmax.job.JobFile;
import dev.sigmax.job.JobMistake;
import dev.sigmax.job.Nearest;
import dev.sigmax.job.Yaml;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/**
 * The options of a job file on one date. They are parsed as {@code norm}'s own, so it takes them
 * all.
 */
final class JobOptions implements DayOptions {
  private static final Set<String> PATHS =
      Set.of("start", "vector-out", "names-out", "trace", "report", "checkpoint", "output");
  private static final Set<String> IDLE =
      Set.of("json", "verbose", "explain", "each", "checkpoint-interval");
  private static final Pattern OPTION = Pattern.compile("--([a-z][a-z-]*)");

  final NormCommand norm = new NormCommand();

  private final Map<String, Object> stored = new TreeMap<>();
  private final Console console;
  private final Supplier<SparkRuntime> runtime;
  private final Outputs outputs;
  private final String name;

  JobOptions(JobFile job, LocalDate date, Console console, Supplier<SparkRuntime> runtime) {
    this.console = console;
    this.runtime = runtime;
    this.name = console.safe(String.join(" ", job.inputsOn(date)));
    this.outputs = new Outputs(job.inputsOn(date), SparkRuntime::hadoop);
    CommandLine parser = Main.configured(new CommandLine(norm));
    Map<String, OptionSpec> specs = new TreeMap<>();
    parser
        .getCommandSpec()
        .options()
        .forEach(spec -> specs.put(spec.longestName().substring(2), spec));
    Map<String, Yaml> given =
        job.entry("options").map(options -> options.entries(specs.keySet())).orElse(Map.of());
    List<String> words = new ArrayList<>();
    given.forEach(
        (key, value) ->
            words.addAll(
                words(
                    key,
                    Objects.requireNonNull(specs.get(key)),
                    value,
                    text -> job.path(value, text, date))));
    words.add("INPUT");
    try {
      parser.parseArgs(words.toArray(String[]::new));
      norm.options.check();
      norm.files.check(1);
      WrongUsage.unless(!norm.each, "--each can't be used: a job has one result for each date.");
      WrongUsage.unless(
          !norm.explain, "--explain can't be used in a job. Use run --dry-run, or norm --explain.");
    } catch (ParameterException | WrongUsage mistake) {
      throw located(String.valueOf(mistake.getMessage()), given, job);
    }
  }

  private List<String> words(String key, OptionSpec spec, Yaml value, UnaryOperator<String> path) {
    boolean bears = !IDLE.contains(key) && (!PATHS.contains(key) || key.equals("start"));
    if (spec.arity().max() == 0) {
      stored.putAll(bears && value.truth() ? Map.of(key, true) : Map.of());
      return value.truth() ? List.of("--" + key) : List.of();
    }
    List<String> texts = spec.isMultiValue() ? value.texts() : List.of(single(key, spec, value));
    if (bears) {
      stored.put(key, spec.isMultiValue() ? texts : console.safe(texts.get(0)));
    }
    return texts.stream()
        .map(text -> "--" + key + "=" + (PATHS.contains(key) ? path.apply(text) : text))
        .toList();
  }

  private static String single(String key, OptionSpec spec, Yaml value) {
    if (key.equals("header")) {
      return value.truth() ? "yes" : "no";
    }
    if (spec.type().isEnum()) {
      List<String> valid =
          Stream.of(spec.type().getEnumConstants())
              .map(constant -> constant.toString().toLowerCase(Locale.ROOT))
              .toList();
      if (!valid.contains(value.text().toLowerCase(Locale.ROOT))) {
        throw value.mistake(
            key
                + " must be one of "
                + String.join(", ", valid)
                + "."
                + Nearest.suggest(value.text(), valid));
      }
    }
    return value.text();
  }

  /** On the line of the first option that the message names. */
  private static JobMistake located(String message, Map<String, Yaml> given, JobFile job) {
    Yaml place =
        OPTION
            .matcher(message)
            .results()
            .map(found -> given.get(found.group(1)))
            .filter(Objects::nonNull)
            .findFirst()
            .orElseGet(() -> job.entry("options").orElseThrow());
    return place.mistake(
        message.replaceAll("(?<!run |norm )--(?=[a-z])", "")
            + (message.matches(".*[.?]") ? "" : "."));
  }

  /** Checks the places of the files that the options name, and of the job's own. */
  void claim(JobFile job) {
    outputs.claimFolder("output", job.output());
    outputs.claim("output", norm.output);
    norm.files.claim(outputs);
  }

  void writeOutput(DayRecord record) {
    outputs.write(
        norm.output, out -> out.write((record.line() + "\n").getBytes(StandardCharsets.UTF_8)));
  }

  @Override
  public Map<String, Object> stored() {
    return stored;
  }

  @Override
  public String reading() {
    return String.join(
        "\n",
        norm.options.input.forReading().describe(),
        norm.options.standardize ? "standardize" : norm.options.center ? "center" : "none");
  }

  @Override
  public int summaryPasses() {
    boolean formsGram =
        norm.options.route != dev.sigmax.Route.STREAM
            && norm.options.route != dev.sigmax.Route.DRIVER;
    return !formsGram ? 0 : norm.options.center || norm.options.standardize ? 2 : 1;
  }

  @Override
  public void start() {
    Objects.requireNonNull(runtime.get());
  }

  @Override
  public SpectralNorm ofFiles(List<String> inputs) {
    SpectralNorm ofFiles = norm.options.normOf(runtime.get().spark(), inputs);
    norm.files.applyTo(ofFiles, runtime.get().spark());
    return ofFiles;
  }

  @Override
  public SpectralNorm ofSummaries(List<String> files) {
    SpectralNorm stacked =
        norm.options.applyTo(
            Summaries.stacked(runtime.get().spark(), files.toArray(String[]::new)));
    norm.files.applyStart(stacked, runtime.get().spark());
    return stacked;
  }

  @Override
  public NormResult estimate(SpectralNorm matrix) {
    return norm.files.estimate(
        matrix, name, console.progress(runtime.get()::activity), outputs, result -> {});
  }

  @Override
  public boolean hasStart() {
    return norm.files.start != null;
  }

  @Override
  public String safe(String text) {
    return console.safe(text);
  }
}
