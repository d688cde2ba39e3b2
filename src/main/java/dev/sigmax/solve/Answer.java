package dev.sigmax.solve;

import java.util.List;

/** What a question finds. */
public sealed interface Answer permits Solution, Spectrum {
  /** The largest first. */
  List<Spectrum.Value> values();

  Effort effort();

  default double[][] vectors() {
    return values().stream().map(Spectrum.Value::vector).toArray(double[][]::new);
  }
}
