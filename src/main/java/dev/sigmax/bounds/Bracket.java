package dev.sigmax.bounds;

/**
 * A value of ‖A‖₂ between its bounds.
 *
 * @param proved false if the upper bound is the probabilistic one
 */
public record Bracket(double lower, double norm, double upper, boolean proved) {
  /** From bounds on the square, and a value of it. */
  public static Bracket ofSquares(double low, double square, double high, boolean proved) {
    double norm = Math.sqrt(square);
    double lower = low == 0 ? 0 : Math.nextDown(Math.sqrt(low));
    return new Bracket(lower, norm, Math.max(norm, Math.nextUp(Math.sqrt(high))), proved);
  }

  public boolean within(double tolerance) {
    return upper - lower <= tolerance * lower;
  }

  /** The bracket of 2^exponent·A. Bounds that land among the subnormal numbers round outwards. */
  public Bracket scaled(int exponent) {
    double low = Math.scalb(lower, exponent);
    double high = Math.scalb(upper, exponent);
    return new Bracket(
        Math.scalb(low, -exponent) > lower ? Math.nextDown(low) : low,
        Math.scalb(norm, exponent),
        Math.scalb(high, -exponent) < upper ? Math.nextUp(high) : high,
        proved);
  }

  /** Around another value, which may lie outside it by rounding. */
  public Bracket including(double value) {
    return new Bracket(Math.min(lower, value), value, Math.max(upper, value), proved);
  }
}
