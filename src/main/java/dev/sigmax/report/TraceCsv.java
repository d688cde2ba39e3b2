package dev.sigmax.report;

import dev.sigmax.Iteration;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** A run as CSV, with a row for each iteration. New columns go at the end. */
public final class TraceCsv {
  private static final String FORMAT_VERSION = "1";

  private TraceCsv() {}

  public static void write(List<Iteration> iterations, OutputStream out) throws IOException {
    row(out, "iteration", "kind", "norm", "lower", "upper", "bound", "residual", "format_version");
    for (Iteration iteration : iterations) {
      row(
          out,
          Integer.toString(iteration.number()),
          iteration.kind(),
          Double.toString(iteration.norm()),
          Double.toString(iteration.lower()),
          Double.toString(iteration.upper()),
          JsonReport.boundKind(iteration.proved()),
          Double.toString(iteration.residual()),
          FORMAT_VERSION);
    }
  }

  private static void row(OutputStream out, String... cells) throws IOException {
    out.write((String.join(",", cells) + "\n").getBytes(StandardCharsets.US_ASCII));
  }
}
