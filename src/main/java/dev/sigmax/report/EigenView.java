package dev.sigmax.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sigmax.bounds.Bracket;
import dev.sigmax.engine.Result;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Normalization;
import dev.sigmax.options.Option;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.solve.Spectrum;
import dev.sigmax.solve.Step;
import dev.sigmax.square.Eigenvalues;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Shows a run of {@code eig}: the signed values between their bounds, and the nodes by their
 * vectors.
 */
final class EigenView implements View {
  private static final List<String> HEADS = List.of("k", "value", "lower", "upper", "vector error");
  private static final int MOST_POINTS = 2000;

  private static List<List<String>> rows(Result result) {
    List<List<String>> rows = new ArrayList<>();
    for (Spectrum.Value value : result.answer.values()) {
      double lower = value.bracket().lower();
      double upper = value.bracket().upper();
      int digits = Digits.telling(lower, upper);
      rows.add(
          List.of(
              Integer.toString(rows.size() + 1),
              lower <= 0 && upper >= 0 ? "0" : Digits.within(value.bracket().norm(), lower, upper),
              Digits.down(lower, digits),
              Digits.up(upper, digits),
              Digits.up(value.vectorError(), 1)));
    }
    return rows;
  }

  private static Table values(Result result) {
    Table values = new Table(HEADS.toArray(String[]::new));
    rows(result).forEach(row -> values.row(row.toArray()));
    return values;
  }

  /** 1 − λ₂ of a normalised graph. */
  private static Optional<Bracket> gap(Result result) {
    boolean applies =
        result.options.get(ReadOptions.NORMALIZE) == Normalization.DEGREE
            && result.options.get(NormOptions.WHICH) == NormOptions.End.LARGEST
            && result.nonzeros > 0;
    return result.answer.values().stream()
        .skip(1)
        .findFirst()
        .filter(any -> applies)
        .map(Spectrum.Value::bracket)
        .map(
            second ->
                new Bracket(
                    Math.max(0, Math.nextDown(1 - second.upper())),
                    1 - second.norm(),
                    second.lower() == 1 ? 0 : Math.nextUp(1 - second.lower()),
                    second.proved()));
  }

  private static String footing(NormReport report) {
    return "bounds  "
        + report.certainty()
        + report.verdict()
        + "\n"
        + gap(report.result())
            .map(
                gap -> "gap     the spectral gap, 1 less the second value, is " + range(gap) + "\n")
            .orElse("")
        + report.run();
  }

  private static String range(Bracket gap) {
    return gap.upper() == 0
        ? "0"
        : "at least " + Digits.down(gap.lower(), 4) + " and at most " + Digits.up(gap.upper(), 4);
  }

  @Override
  public String text(NormReport report) {
    return SpectrumText.table(HEADS, rows(report.result())) + "\n\n" + footing(report);
  }

  @Override
  public String html(NormReport report, String notes) {
    return values(report.result()).html() + Page.wrapped(footing(report) + notes);
  }

  @Override
  public void writeFields(JsonGenerator json, Result result) throws IOException {
    json.writeArrayFieldStart("eigenvalues");
    for (Spectrum.Value value : result.answer.values()) {
      json.writeStartObject();
      Json.bracketFields(json, value.bracket());
      json.writeNumberField("vector_error", value.vectorError());
      json.writeEndObject();
    }
    json.writeEndArray();
    String which = Option.spelling(result.options.get(NormOptions.WHICH));
    json.writeStringField("which", which);
    OptionalInt components = ((Eigenvalues) result.answer).components();
    if (components.isPresent()) {
      json.writeNumberField(
          which.equals("largest") ? "components" : "bipartite_components", components.getAsInt());
    }
    Optional<Bracket> gap = gap(result);
    if (gap.isPresent()) {
      Json.bracket(json, "spectral_gap", gap.get());
    }
  }

  @Override
  public String progress(Step step) {
    return SpectrumView.progress("first", step);
  }

  @Override
  public String fewerPasses() {
    return "; half as many or fewer if the wanted values stand out";
  }

  @Override
  public Page page(NormReport report, List<Step> steps, Supplier<List<double[]>> sample) {
    Result result = report.result();
    List<Spectrum.Value> all = result.answer.values();
    List<Integer> places = IntStream.range(0, all.size()).boxed().toList();
    List<Chart> charts =
        new ArrayList<>(
            List.of(
                new Chart(
                        "The values and their bounds",
                        Chart.Axis.linear("k"),
                        Chart.Axis.linear("eigenvalue"))
                    .add(
                        "value",
                        Chart.Style.PATH,
                        places.stream()
                            .map(j -> new double[] {j + 1, all.get(j).bracket().norm()})
                            .toList())
                    .whole("upper", places, j -> j + 1, j -> all.get(j).bracket().upper())
                    .whole("lower", places, j -> j + 1, j -> all.get(j).bracket().lower())));
    // A component's own vector shows only its degrees.
    int first = Math.min(all.size() - 2, ((Eigenvalues) result.answer).components().orElse(0));
    if (first >= 0) {
      int nodes = result.matrix.cols();
      int shown = Math.min(nodes, MOST_POINTS);
      charts.add(
          new Chart(
                  shown == nodes ? "The nodes" : "Some evenly spaced nodes",
                  Chart.Axis.linear("vector " + (first + 1)),
                  Chart.Axis.linear("vector " + (first + 2)))
              .add(
                  "nodes",
                  Chart.Style.CLOUD,
                  IntStream.range(0, shown)
                      .map(k -> (int) ((long) k * nodes / shown))
                      .mapToObj(
                          node ->
                              new double[] {
                                all.get(first).vector()[node], all.get(first + 1).vector()[node]
                              })
                      .toList()));
    }
    return report
        .page("The eigenvalues of ", footing(report))
        .charts(charts)
        .heading("The largest entries of each vector")
        .paragraph(
            "Where the vector error is 1, a neighbouring value is too close for the vector to be"
                + " told from its neighbour's.")
        .loadings(SpectrumView.loadings(result))
        .heading("The values")
        .table(values(result));
  }
}
