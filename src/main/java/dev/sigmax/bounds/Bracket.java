package dev.sigmax.bounds;

/**
 * A value, such as ‖A‖₂, between its bounds.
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
    return upper - lower <= tolerance * leastSize();
  }

  /** The relative one that a tolerance is about. */
  public double width() {
    return upper == lower ? 0 : (upper - lower) / leastSize();
  }

  /** The least magnitude between the bounds. */
  private double leastSize() {
    return Math.max(0, Math.max(lower, -upper));
  }

  /** For an eigenvalue of S, if this is about the root of one of origin·I + S. */
  public Bracket squaredLess(double origin) {
    return new Bracket(
        Math.nextDown(Math.nextDown(lower * lower) - origin),
        norm * norm - origin,
        Math.nextUp(Math.nextUp(upper * upper) - origin),
        proved);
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
