package dev.sigmax.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sigmax.bounds.Bracket;
import dev.sigmax.engine.Collinearity;
import dev.sigmax.engine.Result;
import dev.sigmax.options.NormOptions;
import dev.sigmax.report.Chart.Axis;
import dev.sigmax.solve.Spectrum;
import dev.sigmax.solve.Step;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Shows a run of {@code svd}: the values between their bounds, and what makes their vectors. */
final class SpectrumView implements View {
  private static final int MOST_DESCRIBED = 50;

  /** Values that fall by more than this get a logarithmic axis. */
  private static final double MOST_LINEAR_RANGE = 1000;

  @Override
  public String text(NormReport report) {
    return SpectrumText.table(SpectrumText.HEADS, SpectrumText.rows(report.result()))
        + "\n\n"
        + footing(report);
  }

  private static String footing(NormReport report) {
    return "bounds  "
        + report.certainty()
        + report.verdict()
        + "\n"
        + SpectrumText.summary(report.result())
        + CollinearityText.lines(report.result())
        + "\n"
        + report.run();
  }

  @Override
  public String html(NormReport report, String notes) {
    return values(report.result()).html() + Page.wrapped(footing(report) + notes);
  }

  private static Table values(Result result) {
    Table values = new Table(SpectrumText.HEADS.toArray(String[]::new));
    SpectrumText.rows(result).forEach(row -> values.row(row.toArray()));
    return values;
  }

  @Override
  public void writeFields(JsonGenerator json, Result result) throws IOException {
    Spectrum spectrum = (Spectrum) result.answer;
    Json.flat(json, "norm", result.bracket());
    json.writeArrayFieldStart("singular_values");
    for (Spectrum.Value value : spectrum.values()) {
      json.writeStartObject();
      Json.bracketFields(json, value.bracket());
      json.writeNumberField("share", result.share(value.bracket().norm()));
      json.writeNumberField("vector_error", value.vectorError());
      json.writeEndObject();
    }
    json.writeEndArray();
    Json.numberOrNull(json, "remainder_upper", spectrum.remainder());
    if (result.options.get(NormOptions.EVERY_VALUE)) {
      json.writeObjectFieldStart("condition");
      json.writeNumberField("lower", spectrum.condition().lower());
      Json.numberOrNull(json, "upper", spectrum.condition().upper());
      json.writeEndObject();
      json.writeNumberField("effective_rank", spectrum.effectiveRank());
    }
    Optional<Collinearity> columns = Collinearity.of(result);
    if (columns.isPresent()) {
      CollinearityText.writeFields(json, result, columns.get());
    }
  }

  /** The search has no upper bounds before its end. */
  @Override
  public String progress(Step step) {
    return progress("largest", step);
  }

  static String progress(String which, Step step) {
    return which
        + " value %s, %s"
            .formatted(
                Digits.nearest(step.bracket().norm(), 8),
                step.kind() == Step.Kind.PROBE
                    ? "making sure that none was missed"
                    : "residual " + Digits.nearest(step.residual(), 2));
  }

  @Override
  public String fewerPasses() {
    return "; half as many or fewer if the top values stand out";
  }

  @Override
  public Page page(NormReport report, List<Step> steps, Supplier<List<double[]>> sample) {
    Result result = report.result();
    Page page =
        report
            .page("The singular values of ", footing(report))
            .charts(List.of(spectrum(result), shares(result)));
    List<double[]> points =
        result.answer.values().size() < 2 || result.matrix.complex() ? List.of() : sample.get();
    if (!points.isEmpty()) {
      page.heading("The first two scores")
          .paragraph(
              "A score is a row's product with a vector, after any centring and scaling. "
                  + (points.size() < result.rows
                      ? String.format(
                          Locale.ROOT,
                          "These are %,d of the %,d rows, drawn at random.",
                          points.size(),
                          result.rows)
                      : "All rows are shown."))
          .charts(
              List.of(
                  new Chart("The rows", Axis.linear("score 1"), Axis.linear("score 2"))
                      .add("rows", Chart.Style.CLOUD, points)));
    }
    return page.heading("The loadings")
        .paragraph(
            "A column's loading is its entry in a vector, and these are the largest of each."
                + " Columns whose loadings have the same sign move the score the same way. Where"
                + " the vector error is 1, a neighbouring value is too close for the vector to be"
                + " told from its neighbour's.")
        .loadings(loadings(result))
        .heading("The values")
        .table(values(result));
  }

  private static Chart spectrum(Result result) {
    List<Bracket> all = result.answer.values().stream().map(Spectrum.Value::bracket).toList();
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
    for (Spectrum.Value value : result.answer.values()) {
      total += 100 * result.share(value.bracket().norm());
      points.add(new double[] {points.size() + 1, Math.min(100, total)});
    }
    return new Chart(
            "The cumulative share of the squares",
            Axis.linear("k"),
            new Axis("percent", false, 0, 100))
        .add("cumulative share", Chart.Style.PATH, points);
  }

  static Map<String, List<TopColumns.Weight>> loadings(Result result) {
    Map<String, List<TopColumns.Weight>> all = new LinkedHashMap<>();
    for (int j = 0; j < Math.min(MOST_DESCRIBED, result.answer.values().size()); j++) {
      all.put(
          "Vector "
              + (j + 1)
              + ", error at most "
              + Digits.up(result.answer.values().get(j).vectorError(), 1),
          TopColumns.of(result, j).stream().filter(weight -> weight.share() >= 1e-6).toList());
    }
    return all;
  }
}
