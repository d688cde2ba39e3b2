package dev.sigmax.job;

import dev.sigmax.report.Page;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What a date came to, in a line, with the reasons under it. */
final class Verdicts {
  private Verdicts() {}

  static void show(DayRecord record, Page page) {
    List<String> reasons = new ArrayList<>(HistoryText.eachRemark(record));
    reasons.addAll(record.checks(Check.Verdict.PASSED, Check.Verdict.SKIPPED));

    reasons.replaceAll(NormChecks::inPercent);
    Optional<String> alarm = alarm(record);
    Optional<String> doubt = doubt(record);
    page.verdict(
        alarm.isPresent() ? Page.Tone.BAD : doubt.isPresent() ? Page.Tone.DOUBTFUL : Page.Tone.GOOD,
        record.date() + ": " + alarm.or(() -> doubt).orElseGet(() -> success(record)),
        reasons);
  }

  private static Optional<String> alarm(DayRecord record) {
    if (!record.hasResult()) {
      return Optional.of("the run failed");
    }
    return named(record, Check.Verdict.FAILED)
        .map(names -> names + " failed")
        .or(
            () ->
                record
                    .failedRerun()
                    .map(message -> "the latest run failed, and an earlier result is shown"));
  }

  private static Optional<String> doubt(DayRecord record) {
    if (!record.converged() || record.stale()) {
      return Optional.of(record.converged() ? "the result is stale" : "not converged");
    }
    return named(record, Check.Verdict.UNDECIDED)
        .map(names -> names + " could not be decided")
        .or(
            () ->
                record
                    .drift()
                    .filter(drift -> !drift.warnings().isEmpty())
                    .map(drift -> "no check failed, but a column needs a look"));
  }

  private static String success(DayRecord record) {
    if (record.accepted()) {
      return "accepted as the new normal";
    }
    return named(record, Check.Verdict.PASSED)
        .map(names -> names + " passed")
        .orElse("converged, with no check to judge");
  }

  private static Optional<String> named(DayRecord record, Check.Verdict verdict) {
    List<String> names =
        record.checks().stream()
            .filter(check -> check.verdict() == verdict)
            .map(Check.Finding::name)
            .toList();
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(
            (names.size() == 1 ? "the check " : "the checks ") + String.join(", ", names));
  }
}
