package dev.sigmax.report;

import dev.sigmax.drift.Histogram;
import dev.sigmax.drift.Measure;
import dev.sigmax.drift.Measures;
import dev.sigmax.drift.Pair;
import dev.sigmax.report.Chart.Axis;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A comparison as a page: both sets along the directions that have changed most, and each column's
 * own change.
 */
final class ComparePage {
  private static final int MOST_COLUMNS = 200;
  private static final List<String> TITLES =
      List.of("Along the direction of the stretch", "Along the direction of the shift");

  private ComparePage() {}

  /** With the reference's histograms, and the input's. */
  static Page of(CompareReport report, List<List<Histogram>> histograms) {
    Measures measures = report.measures();
    boolean drifted = measures.drifted().orElse(false);
    boolean doubtful = measures.drifted().isEmpty() || !measures.warnings().isEmpty();
    Page page =
        new Page(report.input() + " against " + report.reference())
            .verdict(
                drifted ? Page.Tone.BAD : doubtful ? Page.Tone.DOUBTFUL : Page.Tone.GOOD,
                measures.summary(),
                report.notices())
            .preformatted(report.text())
            .paragraph(
                "The stretch is the greatest factor by which the deviation in any direction has"
                    + " grown or shrunk. The shift is how far the mean has moved, in the"
                    + " reference's deviations.")
            .charts(
                IntStream.range(0, histograms.get(0).size())
                    .mapToObj(
                        k ->
                            new Chart(
                                    TITLES.get(k),
                                    Axis.linear("deviations from the reference's mean"),
                                    Axis.linear("percent of the rows"))
                                .add(
                                    "reference",
                                    Chart.Style.LINE,
                                    histograms.get(0).get(k).points())
                                .add("input", Chart.Style.LINE, histograms.get(1).get(k).points()))
                    .toList());
    Map<String, List<Page.Bar>> blame = DriftText.blame("Share in ", measures, Measure::isReal);
    if (!blame.isEmpty()) {
      page.heading("The columns to blame").shares(blame);
    }
    Pair pair = report.done().comparison.pair;
    List<Pair.Change> changes =
        IntStream.range(0, pair.cols())
            .mapToObj(pair::change)
            .sorted(
                Comparator.comparingDouble(
                    change -> -Math.hypot(change.move(), Math.log(change.stretch()))))
            .toList();
    return changes.isEmpty()
        ? page
        : page.heading(measures.span() > 0 ? "Each score's own change" : "Each column's own change")
            .paragraph(
                "These are each one's shift and stretch if it is taken alone, the largest first. A"
                    + " change in how they move together doesn't show here."
                    + (measures.span() > 0
                        ? " A column here is the score of one vector, and the last is the residual."
                        : "")
                    + (changes.size() > MOST_COLUMNS
                        ? " The table has the first " + MOST_COLUMNS + "."
                        : ""))
            .charts(
                List.of(
                    new Chart(
                            "A point for each",
                            Axis.linear("move of the mean, in deviations"),
                            Axis.linear("factor of the deviation"))
                        .add(
                            "columns",
                            Chart.Style.CLOUD,
                            changes.stream()
                                .map(change -> new double[] {change.move(), change.stretch()})
                                .toList())))
            .table(table(changes));
  }

  private static Table table(List<Pair.Change> changes) {
    Table table =
        new Table(
            "column",
            "move",
            "factor",
            "reference's mean",
            "mean",
            "reference's deviation",
            "deviation");
    changes.stream()
        .limit(MOST_COLUMNS)
        .forEach(
            change ->
                table.row(
                    change.name(),
                    change.move(),
                    change.stretch(),
                    Digits.nearest(change.means()[0], 6),
                    Digits.nearest(change.means()[1], 6),
                    change.deviations()[0],
                    change.deviations()[1]));
    return table;
  }
}
