package dev.sigmax.job;

import dev.sigmax.bounds.Bracket;
import dev.sigmax.drift.Measure;
import dev.sigmax.drift.Measures;
import dev.sigmax.job.Check.Finding;
import dev.sigmax.job.Check.Verdict;
import dev.sigmax.report.Digits;

/** The checks of the stretch and of the shift of the mean. */
final class DriftChecks {
  private DriftChecks() {}

  static Measure measureOf(Check check, Measures measures) {
    return check == Check.MAX_STRETCH ? measures.stretch() : measures.shift();
  }

  static Finding judge(Check check, double threshold, DayDrift.Outcome drift) {
    return drift
        .measures()
        .map(measures -> judge(check, threshold, measureOf(check, measures)))
        .orElseGet(() -> check.finding(threshold, drift.verdict(), drift.whyNone()));
  }

  private static Finding judge(Check check, double given, Measure measure) {
    Bracket bracket = measure.bracket();
    double threshold = Double.isNaN(given) ? measure.limit() : given;
    String subject = check == Check.MAX_STRETCH ? "the stretch " : "the shift ";
    if (Double.isNaN(measure.expected()) && !(bracket.upper() <= threshold)) {
      return check.finding(
          threshold,
          Verdict.UNDECIDED,
          subject
              + "is "
              + Digits.nearest(bracket.norm(), 3)
              + ", but there are too few rows to tell that from sampling");
    }
    Verdict verdict = Verdict.of(bracket.upper() <= threshold, bracket.lower() > threshold);
    String shown =
        Double.isNaN(given) ? Digits.beside(threshold, bracket.norm(), 3) : Digits.exact(threshold);
    String fact =
        subject
            + Digits.beside(bracket.norm(), threshold, 3)
            + (verdict == Verdict.PASSED
                ? " is within "
                : verdict == Verdict.FAILED ? " is above " : " can't be told from ")
            + shown;
    if (verdict == Verdict.FAILED && threshold < measure.expected() && !measure.isReal()) {
      return check.finding(
          threshold,
          Verdict.UNDECIDED,
          fact
              + ", but with so few rows sampling alone gives about "
              + Digits.nearest(measure.expected(), 3));
    }
    return check.finding(
        threshold, verdict, fact + (verdict == Verdict.FAILED ? ". " + measure.reason() : ""));
  }
}
