package dev.sigmax.solve;

import dev.sigmax.operator.GramOperator;

/**
 * How close to its Ritz value an eigenvalue's upper bound must come.
 *
 * @param tolerance for a singular value, and so half of that for an eigenvalue
 * @param origin unless it is 0, the tolerance is for the eigenvalue less this
 * @param noise what the rounding of the products alone would hide
 */
record Accuracy(double tolerance, double origin, double noise) {
  static Accuracy of(
      GramOperator operator, double tolerance, double origin, int vectors, double largest) {
    return new Accuracy(
        tolerance, origin, Math.sqrt(vectors) * operator.rounding().at(Math.max(0, largest)));
  }

  /** The other half of the tolerance is left to the allowances for rounding. */
  double room(double value) {
    return Math.max(
        Math.min(1, tolerance) * (origin == 0 ? value : Math.abs(value - origin) / 2), noise);
  }

  /**
   * A bound on the complement: that share of the way from its estimate to the last wanted value.
   */
  double between(double estimate, double last, double share) {
    return estimate + share * Math.max(0, Math.max(0, last) + room(last) / 2 - estimate);
  }
}
