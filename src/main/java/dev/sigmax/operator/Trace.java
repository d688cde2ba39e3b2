package dev.sigmax.operator;

/** The trace of M, which is ‖A‖_F², and the most that it is off. It is NaN for an operator. */
public record Trace(double sum, double error) {
  public static final Trace UNKNOWN = withoutBound(Double.NaN);

  /** Of a matrix whose formed M gives better bounds than its trace could. */
  public static Trace withoutBound(double sum) {
    return new Trace(sum, Double.POSITIVE_INFINITY);
  }
}
