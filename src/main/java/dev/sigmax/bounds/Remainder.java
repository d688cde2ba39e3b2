package dev.sigmax.bounds;

/**
 * A bound μ on M in the complement of some vectors.
 *
 * @param floor how far above the truth rounding alone may keep such a bound
 */
public record Remainder(double bound, double floor, boolean proved) {
  /** Of vectors that span everything. */
  static final Remainder NOTHING = new Remainder(Double.NEGATIVE_INFINITY, 0, true);
}
