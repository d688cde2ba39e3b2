package dev.sigmax.report;

import dev.sigmax.bounds.Bracket;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Numbers for people to read. A bound is rounded away from the norm, so that it stays a bound. */
public final class Digits {
  /** All that a double holds for certain. */
  static final int ALL = 15;

  private Digits() {}

  /** The digits that two bounds share, and two more to show where they part. */
  public static int telling(double lower, double upper) {
    double shared =
        upper == lower ? ALL : Math.ceil(-Math.log10((upper - lower) / Math.max(upper, -lower)));
    return (int) Math.min(ALL, Math.max(4, shared + 2));
  }

  public static String nearest(double value, int digits) {
    return rounded(value, digits, RoundingMode.HALF_EVEN);
  }

  public static String down(double value, int digits) {
    return rounded(value, digits, RoundingMode.FLOOR);
  }

  public static String up(double value, int digits) {
    return rounded(value, digits, RoundingMode.CEILING);
  }

  /** The fewest digits that give the same double again. */
  public static String exact(double value) {
    return IntStream.rangeClosed(1, ALL + 2)
        .mapToObj(digits -> nearest(value, digits))
        .filter(text -> Double.parseDouble(text) == value)
        .findFirst()
        .orElseThrow();
  }

  /** Six digits, or as many more as tell the value from the other. */
  public static String beside(double value, double other) {
    return beside(value, other, 6);
  }

  /** The same from that many digits on. */
  public static String beside(double value, double other, int least) {
    return nearest(
        value,
        IntStream.rangeClosed(least, ALL + 2)
            .filter(digits -> !nearest(value, digits).equals(nearest(other, digits)))
            .findFirst()
            .orElse(least));
  }

  /** (upper − lower)/lower, which the tolerance is about. */
  static String width(double lower, double upper) {
    double width = new Bracket(lower, lower, upper, true).width();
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

  /** The most digits of a value that its bounds agree on; for none, the range that it lies in. */
  static String supported(double lower, double upper, int most) {
    if (lower <= 0 && upper > 0) {
      return "<" + up(upper, 2);
    }

    return IntStream.iterate(most, digits -> digits > 0, digits -> digits - 1)
        .filter(digits -> nearest(lower, digits).equals(nearest(upper, digits)))
        .mapToObj(digits -> nearest(lower, digits))
        .findFirst()
        .orElse(down(lower, 2) + ".." + up(upper, 2));
  }

  /**
   * The digits that the bounds agree on, and as many more as keep the value between them as
   * printed.
   */
  static String within(double value, double lower, double upper) {
    String agreed = supported(lower, upper, ALL);
    if (agreed.startsWith("<") || agreed.contains("..")) {
      return agreed;
    }
    int most = telling(lower, upper);
    BigDecimal least = new BigDecimal(down(lower, most));
    BigDecimal greatest = new BigDecimal(up(upper, most));
    return Stream.concat(
            Stream.of(agreed),
            IntStream.rangeClosed(
                    Math.min(most, new BigDecimal(agreed).stripTrailingZeros().precision()), most)
                .mapToObj(digits -> nearest(value, digits)))
        .filter(
            text ->
                new BigDecimal(text).compareTo(least) >= 0
                    && new BigDecimal(text).compareTo(greatest) <= 0)
        .findFirst()
        .orElseThrow();
  }

  /** A fraction with all its digits, as a percentage. */
  public static String percent(double fraction) {
    return Double.isInfinite(fraction)
        ? "an infinite factor"
        : exact(BigDecimal.valueOf(fraction).movePointRight(2).doubleValue()) + "%";
  }
}
