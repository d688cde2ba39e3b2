package dev.sigmax.report;

import dev.sigmax.Iteration;
import java.util.List;

/** A run of {@code norm}, with a row for each iteration. New columns go at the end. */
public final class TraceCsv {
  private static final int FORMAT_VERSION = 1;

  private TraceCsv() {}

  public static Table of(List<Iteration> iterations) {
    Table table =
        new Table(
            "iteration", "kind", "norm", "lower", "upper", "bound", "residual", "format_version");
    for (Iteration step : iterations) {
      table.row(
          step.number(),
          step.kind(),
          step.norm(),
          step.lower(),
          step.upper(),
          JsonReport.boundKind(step.proved()),
          step.residual(),
          FORMAT_VERSION);
    }
    return table;
  }
}
