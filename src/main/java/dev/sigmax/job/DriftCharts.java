package dev.sigmax.job;

import dev.sigmax.drift.Measure;
import dev.sigmax.report.Chart;
import dev.sigmax.report.DriftText;
import dev.sigmax.report.Page;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The part of a job's page that shows its comparisons. */
final class DriftCharts {
  /** The latest failed dates whose columns are shown. */
  private static final int MOST_BLAMED = 6;

  /** Values above this get a logarithmic axis. */
  private static final double MOST_LINEAR = 30;

  private static final List<Check> CHECKS = List.of(Check.MAX_STRETCH, Check.MAX_MEAN_SHIFT);

  private DriftCharts() {}

  /** For the dates with a result, in their order. */
  static void show(List<DayRecord> results, Page page) {
    List<DayRecord> compared =
        results.stream().filter(record -> record.drift().isPresent()).toList();
    if (compared.isEmpty()) {
      return;
    }
    page.charts(CHECKS.stream().map(check -> chart(check, compared)).toList())
        .paragraph(
            "The stretch is the greatest factor by which the deviation in any direction has grown"
                + " or shrunk since the baseline. The shift is how far the mean has moved, in the"
                + " baseline's deviations.");
    Map<String, List<Page.Bar>> blame = new LinkedHashMap<>();
    compared.stream()
        .filter(record -> CHECKS.stream().anyMatch(check -> hasFailed(record, check)))
        .sorted(Comparator.comparing(DayRecord::date).reversed())
        .limit(MOST_BLAMED)
        .forEach(
            record ->
                blame.putAll(
                    DriftText.blame(
                        record.date() + ": ",
                        record.drift().orElseThrow(),
                        measure ->
                            CHECKS.stream()
                                .anyMatch(
                                    check ->
                                        hasFailed(record, check)
                                            && measure(record, check).equals(measure)))));
    if (!blame.isEmpty()) {
      page.heading("The columns to blame")
          .paragraph("Each column's share in a failed check, for the latest dates that had one.")
          .shares(blame)
          .heading("The norm and the rows");
    }
  }

  private static boolean hasFailed(DayRecord record, Check check) {
    return record
        .finding(check)
        .filter(found -> found.verdict() == Check.Verdict.FAILED)
        .isPresent();
  }

  private static Measure measure(DayRecord record, Check check) {
    return DriftChecks.measureOf(check, record.drift().orElseThrow());
  }

  private static Chart chart(Check check, List<DayRecord> compared) {
    String name = check == Check.MAX_STRETCH ? "stretch" : "shift";
    ToDoubleFunction<DayRecord> value = record -> measure(record, check).bracket().norm();
    Chart chart =
        new Chart(
                check == Check.MAX_STRETCH ? "The stretch" : "The shift of the mean",
                JobPage.DATE,
                compared.stream().mapToDouble(value).anyMatch(some -> some > MOST_LINEAR)
                    ? Chart.Axis.log(name)
                    : Chart.Axis.linear(name))
            .whole(name, compared, JobPage::day, value);
    if (compared.stream().anyMatch(record -> record.finding(check).isPresent())) {
      chart.whole(
          "threshold",
          compared,
          JobPage::day,
          record -> record.finding(check).map(Check.Finding::threshold).orElse(Double.NaN));
    }
    return chart
        .whole(
            "expected from sampling",
            compared,
            JobPage::day,
            record -> measure(record, check).expected())
        .marks(
            "failed check",
            compared.stream().filter(record -> hasFailed(record, check)).toList(),
            JobPage::day,
            value);
  }
}
