package dev.sigmax.job;

import dev.sigmax.report.Digits;
import dev.sigmax.report.DriftText;
import dev.sigmax.report.JsonReport;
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

  private static final int SHOWN_VALUES = 10;

  private HistoryText() {}

  /** Of a record that has a result. */
  public static String of(DayRecord record) {
    Stream<String> checks =
        record.checks(Check.Verdict.values()).stream().map(check -> "check   " + check);
    return printable(Stream.concat(facts(record).lines(), checks));
  }

  /** The same without its checks. */
  static String facts(DayRecord record) {
    int digits =
        Digits.telling(record.result().bracket().lower(), record.result().bracket().upper());
    Stream<String> facts =
        Stream.of(
            "date    %s of %s%s"
                .formatted(
                    record.date(),
                    record.job(),
                    record.reused() ? "; unchanged, so not computed again" : ""),
            "norm    "
                + Digits.nearest(record.result().bracket().norm(), digits)
                + (record.converged() ? "" : "  NOT CONVERGED"),
            "bounds  %s to %s (%s)"
                .formatted(
                    Digits.down(record.result().bracket().lower(), digits),
                    Digits.up(record.result().bracket().upper(), digits),
                    JsonReport.boundKind(record.result().bracket().proved())),
            "matrix  " + record.input() + stacked(record) + ": " + size(record),
            "weights " + weights(record, 3));
    Stream<String> top =
        Stream.of(record.result().topValues())
            .filter(values -> values.size() > 1)
            .map(
                values ->
                    "values  "
                        + values.stream()
                            .limit(SHOWN_VALUES)
                            .map(value -> Digits.nearest(value, 6))
                            .collect(Collectors.joining(", "))
                        + (values.size() > SHOWN_VALUES ? ", ..." : ""));
    return printable(
        Stream.of(
                facts,
                top,
                record.drift().stream().flatMap(drift -> DriftText.of(drift).lines().limit(2)))
            .flatMap(lines -> lines));
  }

  private static String stacked(DayRecord record) {
    int earlier = record.basis().stacked().map(DayRecord.Stacked::dates).orElse(1) - 1;
    return earlier == 0
        ? ""
        : " below " + earlier + (earlier == 1 ? " earlier date" : " earlier dates");
  }

  static String size(DayRecord record) {
    return String.format(Locale.ROOT, "%,d x %,d", record.result().rows(), record.result().cols());
  }

  /** The columns that weigh most in the top vector. */
  static String weights(DayRecord record, int most) {
    return record.result().topColumns().stream()
        .limit(most)
        .filter(column -> column.share() >= 0.005)
        .map(column -> String.format(Locale.ROOT, "%s %.0f%%", column.name(), 100 * column.share()))
        .collect(Collectors.joining(", "));
  }

  /** All that a reader should not overlook. */
  static String remarks(DayRecord record) {
    return String.join(" ", eachRemark(record));
  }

  static List<String> eachRemark(DayRecord record) {
    List<String> remarks =
        new ArrayList<>(
            record.checks(Check.Verdict.FAILED, Check.Verdict.UNDECIDED, Check.Verdict.ACCEPTED));
    record.drift().ifPresent(drift -> remarks.addAll(drift.warnings()));
    remarks.add(record.message());
    remarks.add(
        record.stale() ? "Stale: a date that it stacks has changed since. Run it again." : "");
    remarks.add(record.failedRerun().map(message -> "A later run failed: " + message).orElse(""));
    remarks.removeIf(String::isEmpty);
    return remarks;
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
                Digits.nearest(record.result().bracket().norm(), 9),
                Digits.down(record.result().bracket().lower(), 9),
                Digits.up(record.result().bracket().upper(), 9),
                String.valueOf(record.result().rows()),
                String.valueOf(record.result().cols()),
                Digits.nearest(record.result().stableRank(), 4))
            : Collections.nCopies(6, "").stream();
    return Stream.of(
            Stream.of(record.date().toString(), record.status()),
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
