package dev.sigmax.job;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** The dates that say what is normal for a later one, the latest first. */
record Baseline(List<DayRecord> records) {
  /** The last so many dates that passed their checks, or else one that the user has named. */
  record Rule(int count, Optional<LocalDate> date) {
    static final Rule USUAL = new Rule(7, Optional.empty());
  }

  /**
   * Nothing before a date that was accepted counts. That also takes the place of an earlier date
   * that is named.
   */
  static Baseline of(Rule rule, JobHistory history, LocalDate date) {
    if (rule.date().isPresent()) {
      LocalDate named = rule.date().get();
      return new Baseline(
          history
              .resultsBefore(date)
              .takeWhile(record -> record.date().isAfter(named))
              .filter(DayRecord::accepted)
              .findFirst()
              .or(
                  () ->
                      history.on(named).filter(record -> record.hasResult() && !named.equals(date)))
              .stream()
              .toList());
    }
    List<DayRecord> normal =
        history.resultsBefore(date).filter(DayRecord::isNormal).limit(rule.count()).toList();
    return new Baseline(
        normal.subList(
            0,
            (int)
                Math.min(
                    normal.size(),
                    normal.stream().takeWhile(record -> !record.accepted()).count() + 1)));
  }

  Optional<DayRecord> latest() {
    return records.stream().findFirst();
  }
}
