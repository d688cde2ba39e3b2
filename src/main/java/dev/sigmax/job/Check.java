package dev.sigmax.job;

import dev.sigmax.bounds.Bracket;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * A condition on a date's result. It is judged on the bounds, so that no verdict rests on an
 * estimate.
 */
enum Check {
  MIN_NORM,
  MAX_NORM,
  MAX_CHANGE,
  MAX_CHANGE_PER_ROW,
  MAX_STRETCH,
  MAX_MEAN_SHIFT;

  /** In place of a threshold: the limit that the comparison itself gives. */
  static final double AUTO = Double.NaN;

  /** What can be said. */
  enum Verdict {
    PASSED,
    FAILED,
    /** The threshold lies between the bounds, or the rows can't tell. */
    UNDECIDED,
    /** There is no earlier date to compare with. */
    SKIPPED,
    /** It would have failed, but the user has made the date the new normal. */
    ACCEPTED;

    static Verdict of(boolean passed, boolean failed) {
      return passed ? PASSED : failed ? FAILED : UNDECIDED;
    }
  }

  /**
   * A verdict, and a sentence with both numbers. The threshold is NaN if there was none to be had.
   */
  record Finding(String name, double threshold, Verdict verdict, String message) {}

  /**
   * What a date is judged by.
   *
   * @param earlier the latest earlier date with a result
   * @param normal the latest date of the baseline
   */
  record Evidence(
      Bracket norm,
      long rows,
      Optional<DayRecord> earlier,
      Optional<DayRecord> normal,
      DayDrift.Outcome drift) {}

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  static Check of(String key) {
    return valueOf(key.toUpperCase(Locale.ROOT));
  }

  /** Whether it needs a comparison with the baseline's rows. */
  boolean needsComparison() {
    return this == MAX_STRETCH || this == MAX_MEAN_SHIFT;
  }

  static List<Finding> judgeAll(Map<Check, Double> thresholds, Evidence today) {
    return thresholds.entrySet().stream()
        .map(entry -> entry.getKey().judge(entry.getValue(), today))
        .toList();
  }

  private Finding judge(double threshold, Evidence today) {
    Finding found =
        switch (this) {
          case MIN_NORM, MAX_NORM -> NormChecks.level(this, threshold, today.norm());
          case MAX_CHANGE, MAX_CHANGE_PER_ROW -> NormChecks.change(this, threshold, today);
          case MAX_STRETCH, MAX_MEAN_SHIFT -> DriftChecks.judge(this, threshold, today.drift());
        };
    boolean excused =
        today.drift().accepted()
            && this != MIN_NORM
            && this != MAX_NORM
            && (found.verdict() == Verdict.FAILED || found.verdict() == Verdict.UNDECIDED);
    return excused
        ? new Finding(found.name(), found.threshold(), Verdict.ACCEPTED, found.message())
        : found;
  }

  Finding finding(double threshold, Verdict verdict, String message) {
    return new Finding(key(), threshold, verdict, message);
  }

  static boolean any(List<Finding> findings, Verdict verdict) {
    return findings.stream().anyMatch(finding -> finding.verdict() == verdict);
  }
}
