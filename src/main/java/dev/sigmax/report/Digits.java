package dev.sigmax.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers for people to read. A bound is rounded away from the norm, so that it stays a bound. */
final class Digits {
  private Digits() {}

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
    BigDecimal number =
        new BigDecimal(value).round(new MathContext(digits, mode)).stripTrailingZeros();
    int exponent = number.precision() - number.scale() - 1;
    return exponent >= -3 && exponent < 9
        ? number.toPlainString()
        : number.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}
