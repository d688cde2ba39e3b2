package dev.sigmax.study;

import dev.sigmax.optimize.StopReason;
import dev.sigmax.report.Chart;
import dev.sigmax.report.Chart.Axis;
import dev.sigmax.report.MinimizeReport;
import dev.sigmax.report.Page;
import dev.sigmax.report.Table;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The norm of random matrices by the textbook methods, by the default and by Lanczos. */
public final class NormsStudy {
  /** A run that claims success with a larger error has stopped at a wrong value. */
  private static final double WRONG = 1e-6;

  /** An error of exactly 0 has no place on a log axis. */
  private static final double FLOOR = 1e-16;

  private record Outcome(Specimen specimen, NormRun run) {
    double error() {
      return specimen.error(run.end());
    }
  }

  private final Table results =
      new Table(
          "family",
          "seed",
          "method",
          "status",
          "iterations",
          "norm",
          "error",
          "gradient_norm",
          "growth_of_x",
          "seconds",
          "reference_mean_iterations",
          "reference_mean_error",
          "format_version");
  private final Page page = new Page("The norm as a minimisation");

  private NormsStudy() {}

  public static Findings run(List<Family> families, int matrices, Consumer<String> progress) {
    NormsStudy study = new NormsStudy();
    study.introduce(matrices);
    for (Family family : families) {
      progress.accept("family " + family + ", " + family.rows() + " x " + family.cols());
      // The SVDs are most of the work. They run in parallel; the timed runs come after, one by one.
      study.section(
          family,
          IntStream.rangeClosed(1, matrices)
              .parallel()
              .mapToObj(seed -> Specimen.of(family, seed))
              .toList());
    }
    return new Findings(study.results, study.page);
  }

  private void introduce(int matrices) {
    page.paragraph(
            "Each method minimises −xᵀMx/xᵀx, with M = AᵀA, on "
                + matrices
                + " random matrices of each family; a matrix has one start, which all methods"
                + " share. A run stops at ‖g‖ ≤ 1e-4 or after 1,000 iterations. Errors are"
                + " relative, against a dense SVD, whose own rounding is the floor. Cells are"
                + " means. Times leave out the forming of M; for the default and Lanczos they"
                + " include a proved upper bound. The reference figures come from university"
                + " reports on these methods, and the default and Lanczos stand beside their"
                + " cautious BFGS.")
        .paragraph(
            "The textbook forms start from H₀ = I, take a Wolfe search and leave x free. The"
                + " quotient ignores the length of x, so long steps lengthen x, and g shrinks by as"
                + " much as x has grown. That has two effects. The curvature shrinks by the square,"
                + " so H₀ = I becomes far too small and the method crawls. And if x grows enough,"
                + " the gradient test is passed at a value that is still too low; \"wrong\" below"
                + " means converged with an error above 1e-6. The default keeps x on the unit"
                + " sphere, where neither happens.");
  }

  private void section(Family family, List<Specimen> specimens) {
    Table means =
        new Table(
            "Method",
            "Iterations",
            "Reference iterations",
            "Error",
            "Reference error",
            "Growth of ‖x‖",
            "Milliseconds",
            "Stopped at a wrong value",
            "Not converged");
    Map<Contender, List<Outcome>> runs = new EnumMap<>(Contender.class);
    for (Contender contender : Contender.values()) {
      List<Outcome> outcomes =
          specimens.stream()
              .map(s -> new Outcome(s, contender.run(s.operator(), s.start())))
              .toList();
      outcomes.forEach(outcome -> record(family, contender, outcome));
      summarise(means, contender, contender.reference(family), outcomes);
      runs.put(contender, outcomes);
    }
    Contender.Reference scipy = Contender.scipy(family);
    means.row(
        "SciPy's BFGS (reference only)", "", scipy.iterations(), "", scipy.error(), "", "", "", "");
    page.heading("Family " + family + ": " + family.rows() + " × " + family.cols()).table(means);
    plotWorst(runs);
  }

  private void plotWorst(Map<Contender, List<Outcome>> runs) {
    Outcome worst =
        runs.getOrDefault(Contender.TEXTBOOK_BFGS, List.of()).stream()
            .max(Comparator.comparingDouble(Outcome::error))
            .orElseThrow();
    Specimen specimen = worst.specimen();
    Axis iteration = Axis.log("iteration + 1");
    Chart errors = new Chart("Relative error", iteration, Axis.log("error"));
    Chart gradients = new Chart("Gradient norm", iteration, Axis.log("‖g‖"));
    Chart growth = new Chart("Growth of x", iteration, Axis.log("‖x‖ / ‖x₀‖"));
    ToDoubleFunction<NormRun.State> across = state -> state.iteration() + 1;
    runs.forEach(
        (contender, outcomes) -> {
          List<NormRun.State> states = outcomes.get(specimen.seed() - 1).run().states();
          errors.line(
              contender.label, states, across, state -> Math.max(FLOOR, specimen.error(state)));
          gradients.line(contender.label, states, across, NormRun.State::gradientNorm);
          growth.line(contender.label, states, across, NormRun.State::growth);
        });
    page.paragraph(
            String.format(
                Locale.ROOT,
                "The plots show seed %d, the worst for textbook BFGS. It ended as \"%s\" with an"
                    + " error of %.1e, when x had grown %.1e times.",
                specimen.seed(),
                MinimizeReport.status(worst.run().reason()),
                worst.error(),
                worst.run().end().growth()))
        .charts(List.of(errors, gradients, growth));
  }

  private void record(Family family, Contender contender, Outcome outcome) {
    NormRun run = outcome.run();
    Contender.Reference reference = contender.reference(family);
    results.row(
        family,
        outcome.specimen().seed(),
        contender.label,
        MinimizeReport.status(run.reason()),
        run.iterations(),
        run.end().norm(),
        outcome.error(),
        run.end().gradientNorm(),
        run.end().growth(),
        run.seconds(),
        reference.iterations(),
        reference.error(),
        Findings.FORMAT_VERSION);
  }

  private static void summarise(
      Table means, Contender contender, Contender.Reference reference, List<Outcome> outcomes) {
    List<Outcome> converged =
        outcomes.stream().filter(o -> o.run().reason() == StopReason.CONVERGED).toList();
    means.row(
        contender.label,
        mean(outcomes, o -> o.run().iterations()),
        reference.iterations(),
        mean(outcomes, Outcome::error),
        reference.error(),
        mean(outcomes, o -> o.run().end().growth()),
        mean(outcomes, o -> 1000 * o.run().seconds()),
        share(converged.stream().filter(o -> o.error() > WRONG).count(), outcomes.size()),
        share(outcomes.size() - converged.size(), outcomes.size()));
  }

  private static double mean(List<Outcome> outcomes, ToDoubleFunction<Outcome> figure) {
    return outcomes.stream().mapToDouble(figure).average().orElseThrow();
  }

  private static Object share(long count, int all) {
    return count == 0 ? "none" : new Table.Warning(count + " of " + all);
  }
}
