package dev.sigmax.model;

import dev.sigmax.options.Centering;
import dev.sigmax.serial.Fields;
import java.io.IOException;

/**
 * What a fit found, apart from its vectors. Each array has a number for each value, the largest
 * first.
 *
 * @param rows 0 if they are not known
 * @param failureProbability 0 for proved bounds
 */
public record Fit(
    long rows,
    boolean complex,
    Centering centering,
    double failureProbability,
    double[] values,
    double[] lower,
    double[] upper,
    double[] shares,
    double[] vectorErrors) {
  static final Fit BLANK =
      new Fit(
          0,
          false,
          Centering.NONE,
          0,
          new double[0],
          new double[0],
          new double[0],
          new double[0],
          new double[0]);

  /**
   * Of each value's scores; 0 for a value that can't be told from 0, whose scores are only
   * rounding.
   */
  double deviation(int which) {
    return rows < 2 || lower[which] == 0 ? 0 : values[which] / Math.sqrt(rows - 1.0);
  }

  Fit serialize(Fields fields) throws IOException {
    return new Fit(
        fields.of("rows", rows),
        fields.of("complex", complex),
        fields.of("centering", centering),
        fields.of("failure_probability", failureProbability),
        fields.of("values", values),
        fields.of("lower", lower),
        fields.of("upper", upper),
        fields.of("shares", shares),
        fields.of("vector_errors", vectorErrors));
  }
}
