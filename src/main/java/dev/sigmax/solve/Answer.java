package dev.sigmax.solve;

import dev.sigmax.message.Text;
import java.util.List;

/** What a question finds. */
public interface Answer {
  /** From the end of the spectrum inwards. */
  List<Spectrum.Value> values();

  Effort effort();

  /** What the user should know about it. */
  default List<Text> notices() {
    return List.of();
  }

  default double[][] vectors() {
    return values().stream().map(Spectrum.Value::vector).toArray(double[][]::new);
  }
}
