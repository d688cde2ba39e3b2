package dev.sigmax.job;

import dev.sigmax.bounds.Bracket;
import dev.sigmax.report.Digits;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** A condition on the norm. It is judged on the bounds, so that no verdict rests on an estimate. */
enum Check {
  MIN_NORM,
  MAX_NORM,
  MAX_CHANGE;

  private static final String NUMBER = "([0-9]+(?:\\.[0-9]+)?(?:[eE][+-]?[0-9]+)?|Infinity)";
  private static final Pattern CHANGE =
      Pattern.compile("(, a change of )" + NUMBER + "(, [a-z' ]+ )" + NUMBER);

  /** What can be said. */
  enum Verdict {
    PASSED,
    FAILED,

    /** The threshold lies between the bounds. */
    UNDECIDED,

    /** There is no earlier date to compare with. */
    SKIPPED
  }

  /** A verdict, and a sentence with both numbers. */
  record Finding(String name, double threshold, Verdict verdict, String message) {}

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  static List<Finding> judgeAll(
      Map<Check, Double> thresholds, Bracket today, Optional<DayRecord> earlier) {
    return thresholds.entrySet().stream()
        .map(entry -> entry.getKey().judge(entry.getValue(), today, earlier))
        .toList();
  }

  private Finding judge(double threshold, Bracket today, Optional<DayRecord> earlier) {
    if (this == MAX_CHANGE) {
      return earlier
          .map(before -> judgeChange(threshold, today, before))
          .orElse(new Finding(key(), threshold, Verdict.SKIPPED, "no earlier date has a result"));
    }
    Verdict verdict =
        this == MAX_NORM
            ? verdict(today.upper() <= threshold, today.lower() > threshold)
            : verdict(today.lower() >= threshold, today.upper() < threshold);
    String side = (verdict == Verdict.FAILED) == (this == MAX_NORM) ? "above " : "below ";
    String message =
        verdict == Verdict.UNDECIDED
            ? "%s lies between the bounds, %s and %s"
                .formatted(
                    Digits.exact(threshold),
                    Digits.exact(today.lower()),
                    Digits.exact(today.upper()))
            : "the norm %s is %s%s"
                .formatted(
                    Digits.beside(today.norm(), threshold),
                    today.norm() == threshold ? "at " : side,
                    Digits.exact(threshold));
    return new Finding(key(), threshold, verdict, message);
  }

  /** |new/old − 1| is least and greatest at the ends of the two brackets. */
  private Finding judgeChange(double threshold, Bracket today, DayRecord earlier) {
    Bracket before = earlier.result().bracket();
    double most =
        Math.max(excess(today.upper(), before.lower()), -excess(today.lower(), before.upper()));
    double least =
        Math.max(
            0,
            Math.max(
                excess(today.lower(), before.upper()), -excess(today.upper(), before.lower())));
    // Each has two roundings.
    Verdict verdict = verdict(most * (1 + 0x1p-51) <= threshold, least * (1 - 0x1p-51) > threshold);
    String relation =
        verdict == Verdict.PASSED
            ? "within "
            : verdict == Verdict.FAILED ? "more than " : "which the bounds can't tell from ";
    return new Finding(
        key(),
        threshold,
        verdict,
        "the norm went from %s on %s to %s, a change of %s, %s%s"
            .formatted(
                Digits.beside(before.norm(), today.norm()),
                earlier.date(),
                Digits.beside(today.norm(), before.norm()),
                Digits.beside(Math.abs(excess(today.norm(), before.norm())), threshold),
                relation,
                Digits.exact(threshold)));
  }

  /** The same sentences with each change as a percentage. Scripts rely on the stored fractions. */
  static String inPercent(String messages) {
    return CHANGE
        .matcher(messages)
        .replaceAll(
            found ->
                "$1"
                    + Digits.percent(Double.parseDouble(found.group(2)))
                    + "$3"
                    + Digits.percent(Double.parseDouble(found.group(4))));
  }

  /** From 0 to 0 is no change, and from 0 to anything else an infinite one. */
  static double excess(double value, double base) {
    return value == base ? 0 : (value - base) / base;
  }

  private static Verdict verdict(boolean passed, boolean failed) {
    return passed ? Verdict.PASSED : failed ? Verdict.FAILED : Verdict.UNDECIDED;
  }

  static boolean any(List<Finding> findings, Verdict verdict) {
    return findings.stream().anyMatch(finding -> finding.verdict() == verdict);
  }
}
