package dev.sigmax.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers for people to read. A bound is rounded away from the norm, so that it stays a bound. */
final class Digits {
  /** All that a double holds for certain. */
  static final int ALL = 15;

  private Digits() {}

  /** The digits that two bounds share, and two more to show where they part. */
  static int telling(double lower, double upper) {
    double shared = upper == lower ? ALL : Math.ceil(-Math.log10((upper - lower) / upper));
    return (int) Math.min(ALL, Math.max(4, shared + 2));
  }

  static String nearest(double value, int digits) {
    return rounded(value, digits, RoundingMode.HALF_EVEN);
  }

  static String down(double value, int digits) {
    return rounded(value, digits, RoundingMode.FLOOR);
  }

  static String up(double value, int digits) {
    return rounded(value, digits, RoundingMode.CEILING);
  }

  /** (upper − lower)/lower, which the tolerance is about. */
  static String width(double lower, double upper) {
    double width = upper == lower ? 0 : (upper - lower) / lower;
    return Double.isFinite(width) ? up(width, 2) : "infinite";
  }

  private static String rounded(double value, int digits, RoundingMode mode) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal number =
        new BigDecimal(value).round(new MathContext(digits, mode)).stripTrailingZeros();
    int exponent = number.precision() - number.scale() - 1;
    return exponent >= -3 && exponent < 9
        ? number.toPlainString()
        : number.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}
