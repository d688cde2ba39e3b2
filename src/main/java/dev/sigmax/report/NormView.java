package dev.sigmax.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sigmax.Route;
import dev.sigmax.bounds.Bracket;
import dev.sigmax.engine.Result;
import dev.sigmax.options.NormOptions;
import dev.sigmax.report.Chart.Axis;
import dev.sigmax.solve.Solution;
import dev.sigmax.solve.Step;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Shows a run of {@code norm} or {@code radius}. Its page has the two bounds closing. */
record NormView(boolean ofRadius) implements View {
  private static final int POLISHED_DIGITS = 11;

  private String noun() {
    return ofRadius ? "radius" : "norm";
  }

  @Override
  public void writeFields(JsonGenerator json, Result result) throws IOException {
    Json.flat(json, noun(), result.bracket());
    if (ofRadius) {
      json.writeNumberField("vector_residual", ((Solution) result.answer).residual());
    }
  }

  @Override
  public String text(NormReport report) {
    Bracket bracket = report.result().bracket();
    int boundDigits = Digits.telling(bracket.lower(), bracket.upper());
    // Off the stream route, a bracket this narrow means that the norm was taken to all its digits.
    boolean stoppedEarly =
        ofRadius || report.result().route == Route.STREAM || boundDigits < POLISHED_DIGITS;
    return "%-8s%s%s\nbounds  %s to %s (%s; relative width %s)\n%s"
        .formatted(
            noun(),
            Digits.nearest(bracket.norm(), stoppedEarly ? boundDigits : Digits.ALL),
            report.verdict(),
            Digits.down(bracket.lower(), boundDigits),
            Digits.up(bracket.upper(), boundDigits),
            report.certainty(),
            Digits.width(bracket.lower(), bracket.upper()),
            report.run());
  }

  @Override
  public String progress(Step step) {
    return noun()
        + " %s, relative width %s"
            .formatted(
                Digits.nearest(step.bracket().norm(), 8),
                Digits.width(step.bracket().lower(), step.bracket().upper()));
  }

  @Override
  public String fewerPasses() {
    return ofRadius
        ? "; more if another eigenvalue is nearly as large"
        : "; about 10 if the top singular value stands out";
  }

  @Override
  public Page page(NormReport report, List<Step> run, Supplier<List<double[]>> sample) {
    Result result = report.result();
    double unit = result.bracket().norm() == 0 ? 1 : result.bracket().norm();
    Axis iteration = Axis.linear("iteration");
    // The first upper bound may be many times the norm, and would flatten all the rest.
    double top = Math.ceil(Math.max(2, result.bracket().upper() / unit));
    Chart bounds =
        new Chart(
                "The bounds, as multiples of the " + noun() + " found",
                iteration,
                new Axis("bound / " + noun(), false, 0, top))
            .line("upper", run, Step::iteration, step -> step.bracket().upper() / unit)
            .line("lower", run, Step::iteration, step -> step.bracket().lower() / unit);
    Chart closing =
        new Chart("How they close", iteration, Axis.log("relative"))
            .line(
                "upper − " + noun(),
                run,
                Step::iteration,
                step -> (step.bracket().upper() - result.bracket().norm()) / unit)
            .line(
                noun() + " − lower",
                run,
                Step::iteration,
                step -> (result.bracket().norm() - step.bracket().lower()) / unit)
            .line("residual", run, Step::iteration, Step::residual)
            .line(
                "tolerance",
                run,
                Step::iteration,
                step -> result.options.get(NormOptions.TOLERANCE));
    Page page =
        report
            .page("The " + noun() + " of ", text(report))
            .paragraph(
                "Method: %s; line search: %s."
                    .formatted(result.method().name(), result.method().lineSearch()))
            .charts(List.of(bounds, closing));
    List<TopColumns.Weight> nodes = ofRadius ? TopColumns.of(result, 0) : List.of();
    return nodes.isEmpty()
        ? page
        : page.heading("The Perron vector").loadings(Map.of("Its largest entries", nodes));
  }
}
