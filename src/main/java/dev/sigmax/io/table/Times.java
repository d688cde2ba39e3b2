package dev.sigmax.io.table;

import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Signs that a column holds times. */
public final class Times {
  private static final Pattern NAME =
      Pattern.compile("(?i)t|ts|year|epoch|(.*[_ ]|unix)?(time|timestamp|date|datetime)|.*_at");

  private Times() {}

  public static boolean areNamed(String column) {
    return NAME.matcher(column).matches();
  }

  /** Unix times, or else years or dates such as 20260301 if those count. */
  static boolean areAll(double[] values, boolean datesCount) {
    return DoubleStream.of(values).allMatch(Times::isEpoch)
        || (datesCount && DoubleStream.of(values).allMatch(Times::isYearOrDate));
  }

  /** From 1990 to 2040, in seconds, milliseconds, microseconds or nanoseconds. */
  private static boolean isEpoch(double value) {
    return DoubleStream.of(1, 1e3, 1e6, 1e9)
        .anyMatch(unit -> value / unit > 6.3e8 && value / unit < 2.2e9);
  }

  private static boolean isYearOrDate(double value) {
    double year = value < 1e4 ? value : value / 1e4;
    return value == Math.rint(value) && year >= 1900 && year < 2050;
  }
}
