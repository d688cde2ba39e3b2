package dev.sigmax.job;

import dev.sigmax.report.Digits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Records for a person at a terminal. */
public final class HistoryText {
  private static final List<String> COLUMNS =
      List.of("date", "status", "norm", "lower", "upper", "rows", "cols", "stable rank", "remarks");

  private HistoryText() {}

  /** Of a record that has a result. */
  public static String of(DayRecord record) {
    int digits = Digits.telling(record.lower(), record.upper());
    Stream<String> facts =
        Stream.of(
            "date    "
                + record.date()
                + " of "
                + record.text("job")
                + (record.isSet("reused") ? "; unchanged, so not computed again" : ""),
            "norm    "
                + Digits.nearest(record.norm(), digits)
                + (record.converged() ? "" : "  NOT CONVERGED"),
            "bounds  "
                + Digits.down(record.lower(), digits)
                + " to "
                + Digits.up(record.upper(), digits)
                + " ("
                + record.text("bound")
                + ")",
            "matrix  " + record.text("input") + stacked(record) + ": " + size(record),
            "weights " + weights(record, 3));
    return printable(
        Stream.concat(facts, record.checks(".*").stream().map(check -> "check   " + check)));
  }

  private static String stacked(DayRecord record) {
    int earlier = record.json.at("/stacked/dates").asInt(1) - 1;
    return earlier == 0
        ? ""
        : " below " + earlier + (earlier == 1 ? " earlier date" : " earlier dates");
  }

  static String size(DayRecord record) {
    return String.format(
        Locale.ROOT,
        "%,d x %,d",
        record.json.path("rows").asLong(),
        record.json.path("cols").asLong());
  }

  /** The columns that weigh most in the top vector. */
  static String weights(DayRecord record, int most) {
    return record
        .items("top_columns")
        .limit(most)
        .filter(column -> column.path("weight").asDouble() >= 0.005)
        .map(
            column ->
                String.format(
                    Locale.ROOT,
                    "%s %.0f%%",
                    column.path("name").asText(),
                    100 * column.path("weight").asDouble()))
        .collect(Collectors.joining(", "));
  }

  /** All that a reader should not overlook. */
  static String remarks(DayRecord record) {
    List<String> remarks = new ArrayList<>(record.checks("failed|undecided"));
    remarks.add(record.text("message"));
    remarks.add(
        record.isSet("stale")
            ? "Stale: a date that it stacks has changed since. Run it again."
            : "");
    remarks.add(
        record.json.has("failed_rerun")
            ? "A later run failed: " + record.json.at("/failed_rerun/message").asText()
            : "");
    remarks.removeIf(String::isEmpty);
    return String.join(" ", remarks);
  }

  public static String table(List<DayRecord> records) {
    List<List<String>> rows =
        Stream.concat(Stream.of(COLUMNS), records.stream().map(HistoryText::cells)).toList();
    String format =
        IntStream.range(0, COLUMNS.size() - 1)
            .mapToObj(
                col ->
                    "%-"
                        + rows.stream().mapToInt(row -> row.get(col).length()).max().orElseThrow()
                        + "s  ")
            .collect(Collectors.joining("", "", "%s"));
    return printable(
        rows.stream()
            .map(row -> String.format(Locale.ROOT, format, row.toArray()).stripTrailing()));
  }

  private static List<String> cells(DayRecord record) {
    Stream<String> numbers =
        record.hasResult()
            ? Stream.of(
                Digits.nearest(record.norm(), 9),
                Digits.down(record.lower(), 9),
                Digits.up(record.upper(), 9),
                record.text("rows"),
                record.text("cols"),
                Digits.nearest(record.number("stable_rank"), 4))
            : Collections.nCopies(6, "").stream();
    return Stream.of(
            Stream.of(record.date().toString(), record.text("status")),
            numbers,
            Stream.of(remarks(record)))
        .flatMap(some -> some)
        .toList();
  }

  /** Names come from files, and must not steer the terminal. */
  private static String printable(Stream<String> lines) {
    return lines.map(line -> line.replaceAll("\\p{Cc}", "?")).collect(Collectors.joining("\n"));
  }
}
