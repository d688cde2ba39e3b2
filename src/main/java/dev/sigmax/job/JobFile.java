package dev.sigmax.job;

import dev.sigmax.io.catalog.Query;
import dev.sigmax.store.Locations;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/** What a job file says, checked. Its options are left to the command that knows them. */
public final class JobFile {
  private static final List<String> KEYS =
      List.of(
          "name",
          "input",
          "table",
          "sql",
          "output",
          "options",
          "incremental",
          "window",
          "checks",
          "baseline");
  private static final List<String> SOURCES = List.of("input", "table", "sql");

  private final String file;
  private final Map<String, Yaml> entries;
  private final String name;
  private final String output;
  private final boolean incremental;
  private final int window;
  private final Baseline.Rule baseline;
  private final Map<Check, Double> thresholds = new EnumMap<>(Check.class);

  private JobFile(String file, Yaml root) {
    this.file = file;
    this.entries = root.entries(KEYS);
    this.name = entry("name").map(Yaml::text).orElse(file.replaceAll(".*/|\\.ya?ml$", ""));
    List<String> sources = SOURCES.stream().filter(entries::containsKey).toList();
    if (sources.size() > 1) {
      throw required(sources.get(1))
          .mistake("a job has only one of input, table and sql. Remove the others.");
    }
    if (namesOn(LocalDate.EPOCH).isEmpty()) {
      throw required("input").mistake("input needs at least one path.");
    }
    if (Dates.VARIABLE.matcher(required("output").text()).find()) {
      throw required("output")
          .mistake("output holds the history of all dates, so it can't have a date in it.");
    }
    this.output = path(required("output"), required("output").text(), LocalDate.EPOCH);
    this.incremental = entry("incremental").map(Yaml::truth).orElse(false);
    if (incremental
        && namesOn(LocalDate.EPOCH).stream()
            .anyMatch(namesOn(LocalDate.EPOCH.plusDays(1))::contains)) {
      throw required(sources.get(0))
          .mistake(
              "in an incremental job each input needs ${date} in it, or its rows would count again"
                  + " on every date.");
    }
    this.window = entry("window").map(this::window).orElse(Integer.MAX_VALUE);
    this.baseline = entry("baseline").map(JobFile::baseline).orElse(Baseline.Rule.USUAL);
    entry("checks").ifPresent(this::readChecks);
  }

  /** The content may come from a copy, but the job's paths start from the file's own folder. */
  public static JobFile read(String file, String copy, Configuration hadoop) {
    try (InputStream in =
        Locations.fileSystem(Locations.path(copy), hadoop).open(Locations.path(copy))) {
      return new JobFile(file, Yaml.read(file, in));
    } catch (IOException | IllegalArgumentException e) {
      throw new JobMistake(
          file,
          0,
          "the job file can't be read. Check the path and its permissions. For a cluster, ship it"
              + " with --files.");
    }
  }

  Optional<Yaml> entry(String key) {
    return Optional.ofNullable(entries.get(key));
  }

  private Yaml required(String key) {
    return entry(key)
        .orElseThrow(
            () ->
                new JobMistake(
                    file, 0, "the job has no " + key + ". Add a line \"" + key + ": PATH\"."));
  }

  private int window(Yaml value) {
    int dates = value.count("dates");
    if (!incremental) {
      throw value.mistake("window needs \"incremental: true\".");
    }
    return dates;
  }

  private static Baseline.Rule baseline(Yaml value) {
    if (value.text().matches("[1-9][0-9]{0,5}")) {
      return new Baseline.Rule(value.count("dates"), Optional.empty());
    }
    try {
      return new Baseline.Rule(1, Optional.of(LocalDate.parse(value.text())));
    } catch (DateTimeParseException e) {
      throw value.mistake(
          "baseline must be a date such as 2026-03-01, or a number of dates from 1 up.");
    }
  }

  private static double threshold(Check check, Yaml value) {
    if (check.needsComparison() && value.isAuto()) {
      return Check.AUTO;
    }
    if (check == Check.MAX_STRETCH && value.number() < 1) {
      throw value.mistake("max_stretch is a factor, so it must be at least 1, or auto.");
    }
    return value.number();
  }

  private void readChecks(Yaml checks) {
    checks
        .entries(Stream.of(Check.values()).map(Check::key).toList())
        .forEach(
            (key, value) -> {
              Check check = Check.of(key);
              thresholds.put(check, threshold(check, value));
            });
    if (thresholds.getOrDefault(Check.MIN_NORM, 0.0)
        > thresholds.getOrDefault(Check.MAX_NORM, Double.MAX_VALUE)) {
      throw checks.mistake("min_norm is above max_norm, so every run would fail. Correct one.");
    }
  }

  /** With the date put in, and from the job file's folder if it is relative. */
  String path(Yaml place, String typed, LocalDate date) {
    String dated = Dates.fill(place, typed, date);
    return Locations.isAbsolute(dated) ? dated : file.replaceFirst("[^/]*$", "") + dated;
  }

  Optional<Query> queryOn(LocalDate date) {
    return entry("table")
        .map(table -> new Query(true, Dates.fill(table, table.text(), date)))
        .or(() -> entry("sql").map(sql -> new Query(false, Dates.fillQuery(sql, date))));
  }

  /** The paths, or else the table or the query. */
  public List<String> namesOn(LocalDate date) {
    return queryOn(date).map(query -> List.of(query.shown())).orElseGet(() -> inputsOn(date));
  }

  /** None for a table or a query. */
  List<String> inputsOn(LocalDate date) {
    if (queryOn(date).isPresent()) {
      return List.of();
    }
    Yaml input = required("input");
    return input.texts().stream().map(typed -> path(input, typed, date)).toList();
  }

  public String name() {
    return name;
  }

  public String output() {
    return output;
  }

  boolean incremental() {
    return incremental;
  }

  /** The most dates in one matrix. */
  int window() {
    return incremental ? window : 1;
  }

  Map<Check, Double> thresholds() {
    return thresholds;
  }

  Baseline.Rule baseline() {
    return baseline;
  }

  /** Whether each date's rows are compared with the baseline's. */
  boolean compares() {
    return thresholds.keySet().stream().anyMatch(Check::needsComparison);
  }
}
