package dev.sigmax.job;

import dev.sigmax.bounds.Bracket;
import dev.sigmax.report.Chart;
import dev.sigmax.report.Digits;
import dev.sigmax.report.Page;
import dev.sigmax.report.Table;
import dev.sigmax.report.TopColumns;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A job's trend as a page: how the rows and their norm have moved, and which columns moved them.
 */
public final class JobPage {
  private static final int SHOWN_COLUMNS = 6;
  static final Chart.Axis DATE = Chart.Axis.linear("date");

  private final JobFile job;
  private final List<DayRecord> records;
  private final List<DayRecord> results;

  private JobPage(JobFile job, List<DayRecord> records) {
    this.job = job;
    this.records = records;
    this.results = records.stream().filter(DayRecord::hasResult).toList();
  }

  public static Page of(JobFile job, JobHistory history) {
    return new JobPage(job, history.withStaleness()).page();
  }

  private Page page() {
    Page page = new Page(job.name());
    long stale = records.stream().filter(DayRecord::stale).count();
    int failed = records.size() - results.size();
    long alarms =
        records.stream().filter(record -> !record.checks(Check.Verdict.FAILED).isEmpty()).count();
    if (!records.isEmpty()) {
      DayRecord latest = records.get(records.size() - 1);
      Verdicts.show(latest, page);
      if (latest.hasResult()) {
        page.preformatted(HistoryText.facts(latest));
      }
    }
    page.paragraph(
        "Dates: %s. Of those, %s had a failed check, %s had no result, and %s %s stale."
            .formatted(records.size(), alarms, failed, stale, stale == 1 ? "is" : "are"));
    if (!results.isEmpty()) {
      DriftCharts.show(results, page);
      Chart rank = new Chart("Stable rank", DATE, Chart.Axis.linear("‖A‖F² / ‖A‖₂²"));
      page.charts(List.of(norms(), rows()))
          .charts(List.of(changes(), weights()))
          .charts(
              Stream.concat(
                      Stream.of(
                          rank.whole(
                              "stable rank",
                              results,
                              JobPage::day,
                              record -> record.result().stableRank())),
                      topValues().stream())
                  .toList())
          .paragraph(
              "A column's weight is its share of the top singular vector's squared length. Only"
                  + " each date's ten heaviest are kept.");
    }
    return page.heading("By date, the latest first").records(table());
  }

  static double day(DayRecord record) {
    return (double) record.date().toEpochDay();
  }

  /** NaN for a failed run. */
  private static ToDoubleFunction<DayRecord> bound(ToDoubleFunction<Bracket> which) {
    return record ->
        record.hasResult() ? which.applyAsDouble(record.result().bracket()) : Double.NaN;
  }

  private Chart norms() {
    Chart chart =
        new Chart("The norm and its bounds", DATE, Chart.Axis.linear("norm"))
            .whole("norm", records, JobPage::day, bound(Bracket::norm))
            .band("bounds", records, JobPage::day, bound(Bracket::lower), bound(Bracket::upper));
    threshold(chart, Check.MAX_NORM);
    threshold(chart, Check.MIN_NORM);
    // A failed run has no norm, so its mark sits at the foot of the data.
    double foot = results.stream().mapToDouble(bound(Bracket::lower)).min().orElseThrow();
    return chart
        .marks(
            "failed check",
            records.stream()
                .filter(record -> !record.checks(Check.Verdict.FAILED).isEmpty())
                .toList(),
            JobPage::day,
            bound(Bracket::norm))
        .marks(
            "failed run",
            records.stream().filter(record -> !record.hasResult()).toList(),
            JobPage::day,
            record -> foot);
  }

  private Chart rows() {
    Chart chart = new Chart("The rows of each date", DATE, Chart.Axis.linear("rows"));
    return job.incremental() && job.compares()
        ? chart.whole(
            "rows",
            results,
            JobPage::day,
            record -> record.drift().map(drift -> (double) drift.rows()).orElse(Double.NaN))
        : chart.whole(
            job.incremental() ? "rows, with those of the earlier dates" : "rows",
            results,
            JobPage::day,
            record -> (double) record.result().rows());
  }

  private Optional<Chart> topValues() {
    int count =
        results.stream().mapToInt(record -> record.result().topValues().size()).max().orElseThrow();
    Chart chart = new Chart("The top singular values", DATE, Chart.Axis.linear("singular value"));
    IntStream.range(0, Math.min(SHOWN_COLUMNS, count))
        .forEach(
            j ->
                chart.whole(
                    "value " + (j + 1),
                    results,
                    JobPage::day,
                    record ->
                        record.result().topValues().stream()
                            .skip(j)
                            .findFirst()
                            .orElse(Double.NaN)));
    return Optional.of(chart).filter(some -> count > 1);
  }

  private Chart threshold(Chart chart, Check check) {
    Double limit = job.thresholds().get(check);
    return limit == null
        ? chart
        : chart.level(
            check.key()
                + " "
                + (check == Check.MAX_CHANGE ? Digits.percent(limit) : Digits.exact(limit)),
            day(records.get(0)),
            day(records.get(records.size() - 1)),
            check == Check.MAX_CHANGE ? 100 * limit : limit);
  }

  private Chart changes() {
    Chart chart =
        new Chart("Change from the date before", DATE, Chart.Axis.linear("change, up or down (%)"))
            .whole("change", results, JobPage::day, record -> 100 * Math.abs(change(record)));
    return threshold(chart, Check.MAX_CHANGE);
  }

  /** From the latest earlier result; NaN without one. */
  private double change(DayRecord record) {
    int place = Collections.binarySearch(results, record, Comparator.comparing(DayRecord::date));
    return place < 1
        ? Double.NaN
        : NormChecks.excess(
            record.result().bracket().norm(), results.get(place - 1).result().bracket().norm());
  }

  /** The columns that have ever weighed most. */
  private Chart weights() {
    Map<String, Double> peaks = new TreeMap<>();
    results.stream()
        .flatMap(record -> record.result().topColumns().stream())
        .forEach(column -> peaks.merge(column.name(), column.share(), Math::max));
    Chart chart = new Chart("What the top vector is made of", DATE, Chart.Axis.linear("weight"));
    peaks.entrySet().stream()
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .limit(SHOWN_COLUMNS)
        .forEach(
            peak ->
                chart.whole(
                    peak.getKey(),
                    results,
                    JobPage::day,
                    record -> weightOf(peak.getKey(), record)));
    return chart;
  }

  private static double weightOf(String name, DayRecord record) {
    return record.result().topColumns().stream()
        .filter(column -> column.name().equals(name))
        .mapToDouble(TopColumns.Weight::share)
        .findFirst()
        .orElse(Double.NaN);
  }

  private Table table() {
    List<String> heads =
        new ArrayList<>(
            List.of(
                "date",
                "norm",
                "change",
                "lower",
                "upper",
                "size",
                "stable rank",
                "heaviest columns",
                "remarks"));
    boolean compared = results.stream().anyMatch(record -> record.drift().isPresent());
    heads.addAll(1, compared ? List.of("stretch", "shift") : List.of());
    Table table = new Table(heads.toArray(String[]::new));
    for (int i = records.size() - 1; i >= 0; i--) {
      DayRecord record = records.get(i);
      List<Object> cells = new ArrayList<>(List.of(record.date()));
      if (compared) {
        cells.addAll(
            record
                .drift()
                .map(
                    drift ->
                        List.<Object>of(
                            drift.stretch().bracket().norm(), drift.shift().bracket().norm()))
                .orElse(List.of("", "")));
      }
      cells.addAll(
          record.hasResult()
              ? figures(record)
              : List.of(new Table.Warning("failed"), "", "", "", "", "", ""));
      cells.add(new Table.Warning(NormChecks.inPercent(HistoryText.remarks(record))));
      table.row(cells.toArray());
    }
    return table;
  }

  private List<Object> figures(DayRecord record) {
    double change = change(record);
    Bracket bracket = record.result().bracket();
    return List.of(
        Digits.nearest(bracket.norm(), 8),
        Double.isNaN(change) ? "" : (change > 0 ? "+" : "") + Digits.nearest(100 * change, 3) + "%",
        Digits.down(bracket.lower(), 8),
        Digits.up(bracket.upper(), 8),
        HistoryText.size(record),
        record.result().stableRank(),
        HistoryText.weights(record, 3));
  }
}
