package dev.sigmax.job;

import dev.sigmax.bounds.Bracket;
import dev.sigmax.job.Check.Finding;
import dev.sigmax.job.Check.Verdict;
import dev.sigmax.report.Digits;
import java.util.regex.Pattern;

/** The checks of the norm: its level, and its change. */
final class NormChecks {
  private static final String NUMBER = "([0-9]+(?:\\.[0-9]+)?(?:[eE][+-]?[0-9]+)?|Infinity)";
  private static final Pattern CHANGE =
      Pattern.compile("(, a change of )" + NUMBER + "(, [a-z' ]+ )" + NUMBER);

  private NormChecks() {}

  static Finding level(Check check, double threshold, Bracket today) {
    boolean most = check == Check.MAX_NORM;
    Verdict verdict =
        most
            ? Verdict.of(today.upper() <= threshold, today.lower() > threshold)
            : Verdict.of(today.lower() >= threshold, today.upper() < threshold);
    String side = (verdict == Verdict.FAILED) == most ? "above " : "below ";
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
    return check.finding(threshold, verdict, message);
  }

  static Finding change(Check check, double threshold, Check.Evidence today) {
    boolean perRow = check == Check.MAX_CHANGE_PER_ROW;
    return (perRow ? today.normal() : today.earlier())
        .map(earlier -> change(check, threshold, today, earlier))
        .orElse(
            check.finding(
                threshold,
                Verdict.SKIPPED,
                perRow ? "the baseline has no date" : "no earlier date has a result"));
  }

  /** |new/old − 1| is least and greatest at the ends of the two brackets. */
  private static Finding change(
      Check check, double threshold, Check.Evidence evidence, DayRecord earlier) {
    boolean perRow = check == Check.MAX_CHANGE_PER_ROW;
    Bracket today = perRow ? perRow(evidence.norm(), evidence.rows()) : evidence.norm();
    Bracket before =
        perRow
            ? perRow(earlier.result().bracket(), earlier.result().rows())
            : earlier.result().bracket();
    double most =
        Math.max(excess(today.upper(), before.lower()), -excess(today.lower(), before.upper()));
    double least =
        Math.max(
            0,
            Math.max(
                excess(today.lower(), before.upper()), -excess(today.upper(), before.lower())));
    // Each has two roundings.
    Verdict verdict =
        Verdict.of(most * (1 + 0x1p-51) <= threshold, least * (1 - 0x1p-51) > threshold);
    String relation =
        verdict == Verdict.PASSED
            ? "within "
            : verdict == Verdict.FAILED ? "more than " : "which the bounds can't tell from ";
    return check.finding(
        threshold,
        verdict,
        "the norm%s went from %s on %s to %s, a change of %s, %s%s. The rows went from %s to %s"
            .formatted(
                perRow ? " over the root of the rows" : "",
                Digits.beside(before.norm(), today.norm()),
                earlier.date(),
                Digits.beside(today.norm(), before.norm()),
                Digits.beside(Math.abs(excess(today.norm(), before.norm())), threshold),
                relation,
                Digits.exact(threshold),
                earlier.result().rows(),
                evidence.rows()));
  }

  /** The factors cover the rounding of the root and of the quotient. */
  static Bracket perRow(Bracket norm, long rows) {
    double root = Math.sqrt((double) Math.max(1, rows));
    return new Bracket(
        norm.lower() / root * (1 - 0x1p-50),
        norm.norm() / root,
        norm.upper() / root * (1 + 0x1p-50),
        norm.proved());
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
}
