package dev.sigmax.study;

import dev.sigmax.optimize.Minimum;
import dev.sigmax.report.Table;

/** Runs beside their reference counts: in one table for results.csv, and by sections for a page. */
final class Scores {
  private final Table all =
      new Table(
          "problem",
          "case",
          "method",
          "status",
          "iterations",
          "reference_iterations",
          "evaluations",
          "f",
          "error",
          "gradient_norm",
          "seconds",
          "format_version");
  private Table section = newSection();

  private static Table newSection() {
    return new Table(
        "Case",
        "Method",
        "Status",
        "Iterations",
        "Reference",
        "Evaluations",
        "Error of f",
        "‖g‖",
        "Milliseconds");
  }

  void add(
      String problem, String variant, String method, String reference, Trial trial, double error) {
    Minimum end = trial.minimum();
    double gradient = end.point().gradientNorm();
    all.row(
        problem,
        variant,
        method,
        trial.status(),
        end.iterations(),
        reference,
        end.evaluations(),
        end.point().value(),
        error,
        gradient,
        trial.seconds(),
        Findings.FORMAT_VERSION);
    section.row(
        variant,
        method,
        trial.status(),
        end.iterations(),
        reference,
        end.evaluations(),
        error,
        gradient,
        1000 * trial.seconds());
  }

  /** The runs since the last call. */
  Table takeSection() {
    Table taken = section;
    section = newSection();
    return taken;
  }

  Table all() {
    return all;
  }
}
