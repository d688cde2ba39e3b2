package dev.sigmax.report;

import dev.sigmax.Iteration;
import dev.sigmax.NormResult;
import dev.sigmax.report.Chart.Axis;
import java.util.List;

/** One run of {@code norm} as a page: the result, and its two bounds closing. */
public final class NormPage {
  private NormPage() {}

  public static Page of(String input, NormResult result, List<Iteration> run) {
    double unit = result.norm() == 0 ? 1 : result.norm();
    Axis iteration = Axis.linear("iteration");
    // The first upper bound may be many times the norm, and would flatten all the rest.
    double top = Math.ceil(Math.max(2, result.upper() / unit));
    Chart bounds =
        new Chart(
                "The bounds, as multiples of the norm found",
                iteration,
                new Axis("bound / norm", false, 0, top))
            .line("upper", run, Iteration::number, step -> step.upper() / unit)
            .line("lower", run, Iteration::number, step -> step.lower() / unit);
    Chart closing =
        new Chart("How they close", iteration, Axis.log("relative"))
            .line(
                "upper − norm",
                run,
                Iteration::number,
                step -> (step.upper() - result.norm()) / unit)
            .line(
                "norm − lower",
                run,
                Iteration::number,
                step -> (result.norm() - step.lower()) / unit)
            .line("residual", run, Iteration::number, Iteration::residual)
            .line("tolerance", run, Iteration::number, step -> result.tolerance());
    Page page = new Page("The norm of " + input).preformatted(TextReport.of(input, result));
    if (!result.converged()) {
      page.paragraph(TextReport.whyNotConverged(result));
    }
    result.notices().forEach(page::paragraph);
    return page.paragraph(
            "Method: " + result.method() + "; line search: " + result.lineSearch() + ".")
        .charts(List.of(bounds, closing));
  }
}
