package dev.sigmax.job;

import dev.sigmax.drift.Comparison;
import dev.sigmax.drift.Measures;
import dev.sigmax.engine.NoSummary;
import dev.sigmax.engine.Projector;
import dev.sigmax.engine.SparkInput;
import dev.sigmax.engine.Summarized;
import dev.sigmax.engine.Summarizer;
import dev.sigmax.message.Text;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.stats.Summary;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The comparison of one date's rows with the baseline's. Only the date's own files are ever read.
 */
final class DayDrift {
  /**
   * What came of it.
   *
   * @param verdict of its checks, if there are no measures
   * @param whyNone the reason for that
   * @param dates those whose rows it was compared with
   */
  record Outcome(
      Optional<Measures> measures,
      Check.Verdict verdict,
      String whyNone,
      List<LocalDate> dates,
      List<String> notices,
      boolean accepted) {}

  private final JobFile job;
  private final DaySummaries summaries;
  private final Baseline baseline;
  private final LocalDate date;
  private final String fingerprint;
  private final boolean accepted;

  /** The baseline's dates that have a summary, the latest first, and those pooled. */
  private final List<LocalDate> dates = new ArrayList<>();

  private @Nullable Summary pooled;
  private final List<LocalDate> lacking = new ArrayList<>();
  private final Optional<Projector> span;

  DayDrift(
      JobFile job,
      DaySummaries summaries,
      Baseline baseline,
      LocalDate date,
      String fingerprint,
      boolean accepted) {
    this.job = job;
    this.summaries = summaries;
    this.baseline = baseline;
    this.date = date;
    this.fingerprint = fingerprint;
    this.accepted = accepted;
    for (DayRecord record : job.compares() ? baseline.records() : List.<DayRecord>of()) {
      summaries
          .find(record.date(), record.basis().inputFingerprint())
          .ifPresentOrElse(
              summary -> pool(record.date(), summary), () -> lacking.add(record.date()));
    }
    this.span = Optional.ofNullable(pooled).flatMap(summaries::spanOf);
    if (pooled != null && pooled.projection().isPresent() && span.isEmpty()) {
      lacking.addAll(dates);
      dates.clear();
      pooled = null;
    }
  }

  /** An earlier date is left out if it doesn't go with the later ones. */
  private void pool(LocalDate day, Summary summary) {
    Summary later = pooled;
    if (later == null
        || (later.span().equals(summary.span())
            && Comparison.whyNot(later.columns(), summary.columns()).isEmpty()
            && later.columns().with(summary.columns()).count()
                <= Math.max(later.columns().count(), Summarizer.MOST_COLS))) {
      pooled = later == null ? summary : later.plus(summary);
      dates.add(day);
    }
  }

  /** The span that the date's rows are to be projected on. A new normal gets one of its own. */
  Optional<Projector> span() {
    return span.filter(some -> !accepted);
  }

  /** The date's own, if it is one that a run would make now. */
  Optional<Summary> stored() {
    return summaries
        .find(date, fingerprint)
        .filter(
            own ->
                span()
                    .map(some -> some.name().equals(own.span()))
                    .orElse(own.projection().isEmpty() || own.rows() > own.moments().rows()));
  }

  /** Reads the date's rows and stores the summary of their own columns, unless they need a span. */
  Optional<Summarized> summarize(SparkInput input, Options options) throws IOException {
    if (options.find(NormOptions.SPAN).isPresent()) {
      return Optional.empty();
    }
    try {
      Summarized made = input.summarize(options, JobOptions.KEYS);
      summaries.removeProjected(date, fingerprint);
      save(made.summary());
      return Optional.of(made);
    } catch (NoSummary tooWide) {
      return Optional.empty();
    }
  }

  /** Fits a new span to them, and stores it with their summary. */
  Projector.Fitted fit(SparkInput input, Options options) throws IOException {
    Projector.Fitted fitted = Projector.fit(input, options, JobOptions.KEYS);
    summaries.save(fitted.projector());
    save(fitted.rest().summary());
    return fitted;
  }

  void save(Summary own) throws IOException {
    summaries.save(date, fingerprint, own);
  }

  /** For a job that compares, given the date's summary. */
  Outcome compare(Optional<Summary> own, double tolerance) {
    Summary reference = pooled;
    if (own.isEmpty() || reference == null) {
      return withoutBaseline();
    }
    if (!own.get().span().equals(reference.span())) {
      return none(
          accepted ? Check.Verdict.SKIPPED : Check.Verdict.UNDECIDED,
          (accepted
                  ? "the date is the new normal"
                  : "the date has too many columns to be compared with the baseline's")
              + ", and later dates are compared in its span");
    }
    Optional<String> mismatch = Comparison.whyNot(reference.columns(), own.get().columns());
    if (mismatch.isPresent()) {
      return none(
          Check.Verdict.FAILED,
          "the date " + mismatch.get().replace("reference", "baseline").replaceFirst("\\.$", ""));
    }
    Comparison comparison =
        new Comparison(reference, own.get(), span.map(Projector::model), tolerance);
    return new Outcome(
        Optional.of(comparison.measures),
        Check.Verdict.SKIPPED,
        "",
        dates.stream().sorted().toList(),
        Stream.of(
                lack().stream(),
                comparison.notices().stream().map(text -> text.in(JobOptions.KEYS)),
                comparison.measures.warnings().stream())
            .flatMap(some -> some)
            .toList(),
        accepted);
  }

  private Outcome withoutBaseline() {
    Optional<LocalDate> named = job.baseline().date();
    if (!lacking.isEmpty()) {
      return none(Check.Verdict.SKIPPED, "no date of the baseline has a summary to compare with");
    }
    if (named.isPresent() && baseline.records().isEmpty() && named.get().isBefore(date)) {
      return none(
          Check.Verdict.UNDECIDED,
          "the baseline " + named.get() + " has no result. Run that date first");
    }
    return none(
        Check.Verdict.SKIPPED,
        named.equals(Optional.of(date)) ? "this date is the baseline" : "the baseline has no date");
  }

  private Outcome none(Check.Verdict verdict, String why) {
    return new Outcome(
        Optional.empty(), verdict, why, List.of(), lack().stream().toList(), accepted);
  }

  private Optional<String> lack() {
    List<LocalDate> all = lacking.stream().sorted().toList();
    return all.stream()
        .findFirst()
        .map(
            first ->
                "The baseline lacks %s, for which there is no summary with the columns' ranges under the present options. To make %s, run the dates from %s to %s again, which reads their files."
                    .formatted(
                        Text.listed(all.stream().map(LocalDate::toString).toList())
                            .replace("\"", ""),
                        all.size() == 1 ? "it" : "them",
                        first,
                        date));
  }
}
