package dev.sigmax.job;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sigmax.bounds.Bracket;
import dev.sigmax.drift.Measures;
import dev.sigmax.options.Option;
import dev.sigmax.report.TopColumns;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What is stored of one date: a result of norm or a failure, and the job's own fields.
 *
 * @param message why it failed, or did not converge; else empty
 * @param failedRerun the message of a later run that failed
 * @param source all its fields, so that those which this release doesn't know are kept
 */
public record DayRecord(
    LocalDate date,
    String job,
    String input,
    String status,
    int exitCode,
    String message,
    List<String> notices,
    Basis basis,
    Optional<Answer> answer,
    List<Check.Finding> checks,
    Optional<Measures> drift,
    boolean accepted,
    Optional<String> failedRerun,
    boolean stale,
    boolean reused,
    JsonNode source) {
  /** What a result rests on. A run with the same basis would give the same result. */
  record Basis(Map<String, Object> options, String inputFingerprint, Optional<Stacked> stacked) {}

  /**
   * The dates of an incremental job's matrix: how many, their digest, and a full window's first.
   */
  record Stacked(int dates, String shares, Optional<LocalDate> from) {}

  /** The bounds, converged or not, and whether a check had them narrowed. */
  record Answer(
      Bracket bracket,
      long rows,
      int cols,
      double stableRank,
      List<Double> topValues,
      List<TopColumns.Weight> topColumns,
      boolean tightened) {}

  public boolean hasResult() {
    return answer.isPresent();
  }

  /** Of a record that has one. */
  Answer result() {
    return answer.orElseThrow();
  }

  boolean converged() {
    return status.equals("converged");
  }

  /** Whether it may be part of a baseline. */
  boolean isNormal() {
    return hasResult() && (accepted || !Check.any(checks, Check.Verdict.FAILED));
  }

  Optional<Check.Finding> finding(Check check) {
    return checks.stream().filter(finding -> finding.name().equals(check.key())).findFirst();
  }

  /** A sentence for each check with one of these verdicts. */
  List<String> checks(Check.Verdict... verdicts) {
    return checks.stream()
        .filter(check -> List.of(verdicts).contains(check.verdict()))
        .map(
            check ->
                "%s %s: %s."
                    .formatted(check.name(), Option.spelling(check.verdict()), check.message()))
        .toList();
  }

  /** The failure's message, and the checks that were not met. */
  public List<String> alarms() {
    return Stream.concat(
            Stream.of(message).filter(text -> !text.isEmpty()),
            checks(Check.Verdict.FAILED, Check.Verdict.UNDECIDED).stream())
        .toList();
  }

  public String line() {
    return DayRecords.write(this);
  }
}
