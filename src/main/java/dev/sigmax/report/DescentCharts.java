package dev.sigmax.report;

import dev.sigmax.optimize.Objective;
import dev.sigmax.report.Chart.Axis;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;

/** The plots of one or more runs on one objective, by the runs' names. */
public final class DescentCharts {
  /** The start is drawn at 1, so that a long run and a short one fit on one axis. */
  private static final Axis ITERATIONS = Axis.log("iteration + 1");

  private DescentCharts() {}

  public static Chart values(String title, Map<String, History> runs, double lowest) {
    Chart chart = new Chart(title, ITERATIONS, Axis.log("f − lowest f"));
    runs.forEach(
        (name, run) ->
            chart.line(name, run.rows(), row -> row.iteration() + 1, row -> row.value() - lowest));
    return chart;
  }

  public static Chart gradients(String title, Map<String, History> runs) {
    Chart chart = new Chart(title, ITERATIONS, Axis.log("‖g‖"));
    runs.forEach(
        (name, run) ->
            chart.line(name, run.rows(), row -> row.iteration() + 1, History.Row::gradientNorm));
    return chart;
  }

  /** For an objective of two variables. */
  public static Chart paths(String title, Map<String, History> runs, Objective objective) {
    Axis across = axis("x₁", runs, 0);
    Axis up = axis("x₂", runs, 1);
    Chart chart = new Chart(title, across, up);
    chart.add(
        "contours", Chart.Style.CONTOUR, Contours.of(x -> objective.at(x).value(), across, up));
    runs.forEach(
        (name, run) ->
            chart.add(
                name,
                Chart.Style.PATH,
                Chart.thinned(run.rows()).stream().map(History.Row::x).toList()));
    return chart;
  }

  /** Holds every iterate, with a margin, between round numbers. */
  private static Axis axis(String name, Map<String, History> runs, int index) {
    DoubleSummaryStatistics seen =
        runs.values().stream()
            .map(History::rows)
            .flatMap(List::stream)
            .mapToDouble(row -> row.x()[index])
            .filter(Double::isFinite)
            .summaryStatistics();
    double margin = Math.max(0.5, 0.15 * (seen.getMax() - seen.getMin()));
    double round = Math.pow(10, Math.floor(Math.log10(margin * 2))) / 2;
    return new Axis(
        name,
        false,
        Math.floor((seen.getMin() - margin) / round) * round,
        Math.ceil((seen.getMax() + margin) / round) * round);
  }
}
