package dev.sigmax.report;

import dev.sigmax.bounds.Bracket;
import dev.sigmax.engine.Result;
import dev.sigmax.report.Chart.Axis;
import dev.sigmax.solve.Spectrum;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One run of {@code svd} as a page: the values between their bounds, and what makes their vectors.
 */
public final class SpectrumPage {
  private static final int MOST_DESCRIBED = 50;
  private static final int HEAVIEST = 5;

  /** Values that fall by more than this get a logarithmic axis. */
  private static final double MOST_LINEAR_RANGE = 1000;

  private SpectrumPage() {}

  public static Page of(NormReport report) {
    Result result = report.result();
    Page page = new Page("The singular values of " + report.input()).preformatted(report.footing());
    if (!result.converged()) {
      page.paragraph(report.whyNotConverged());
    }
    report.notices().forEach(page::paragraph);
    Table values = new Table(SpectrumText.HEADS.toArray(String[]::new));
    SpectrumText.rows(result).forEach(row -> values.row(row.toArray()));
    return page.charts(List.of(spectrum(result), shares(result)))
        .heading("The heaviest columns of each vector")
        .paragraph(
            "A column's weight is its share of the vector's squared length. Where the vector error"
                + " is 1, a neighbouring value is too close for the vector to be told from its"
                + " neighbour's.")
        .table(heaviest(result))
        .heading("The values")
        .table(values);
  }

  private static Chart spectrum(Result result) {
    List<Bracket> all = result.spectrum.values().stream().map(Spectrum.Value::bracket).toList();
    List<Integer> places = IntStream.range(0, all.size()).boxed().toList();
    boolean steep = all.get(0).lower() > MOST_LINEAR_RANGE * all.get(all.size() - 1).upper();
    List<double[]> values =
        places.stream()
            .map(
                j ->
                    new double[] {
                      j + 1, all.get(j).lower() > 0 || !steep ? all.get(j).norm() : Double.NaN
                    })
            .toList();
    return new Chart(
            "The values and their bounds",
            Axis.linear("k"),
            steep ? Axis.log("singular value") : Axis.linear("singular value"))
        .add("value", Chart.Style.PATH, values)
        .whole("upper", places, j -> j + 1, j -> all.get(j).upper())
        .whole("lower", places, j -> j + 1, j -> all.get(j).lower());
  }

  private static Chart shares(Result result) {
    List<double[]> points = new ArrayList<>();
    double total = 0;
    for (Spectrum.Value value : result.spectrum.values()) {
      total += 100 * result.share(value.bracket().norm());
      points.add(new double[] {points.size() + 1, Math.min(100, total)});
    }
    return new Chart(
            "The cumulative share of the squares",
            Axis.linear("k"),
            new Axis("percent", false, 0, 100))
        .add("cumulative share", Chart.Style.PATH, points);
  }

  private static Table heaviest(Result result) {
    Table table = new Table("k", "vector error", "columns and their weights");
    for (int j = 0; j < Math.min(MOST_DESCRIBED, result.spectrum.values().size()); j++) {
      String columns =
          TopColumns.of(result, j).stream()
              .limit(HEAVIEST)
              .filter(weight -> weight.share() >= 1e-6)
              .map(weight -> weight.name() + " " + Digits.nearest(100 * weight.share(), 2) + "%")
              .collect(Collectors.joining(", "));
      table.row(
          Integer.toString(j + 1),
          Digits.up(result.spectrum.values().get(j).vectorError(), 1),
          columns);
    }
    return table;
  }
}
