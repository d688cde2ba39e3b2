package dev.sigmax.job;

import dev.sigmax.engine.Projector;
import dev.sigmax.message.Refusal;
import dev.sigmax.options.NormOptions;
import dev.sigmax.stats.Summary;
import dev.sigmax.store.ModelFiles;
import dev.sigmax.store.SummaryFiles;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Optional;

/**
 * The stored summaries that a job's comparisons rest on, for one set of options. A date has that of
 * its own columns, or that of its projection on a span.
 */
record DaySummaries(JobStore store, JobOptions options) {
  String plainFile(LocalDate date, String fingerprint) {
    return store.summary(date, fingerprint, options.reading());
  }

  private String projectedFile(LocalDate date, String fingerprint) {
    return plainFile(date, fingerprint)
        + "-span"
        + options.options.find(NormOptions.SPAN).map(String::valueOf).orElse("");
  }

  /** Nothing if it is missing, is damaged or lacks the ranges. */
  Optional<Summary> find(LocalDate date, String fingerprint) {
    try {
      return SummaryFiles.load(projectedFile(date, fingerprint), store.hadoop())
          .or(
              () ->
                  options.options.find(NormOptions.SPAN).isPresent()
                      ? Optional.empty()
                      : SummaryFiles.load(plainFile(date, fingerprint), store.hadoop()))
          .filter(summary -> summary.moments().extremes().areKnown());
    } catch (Refusal damaged) {
      return Optional.empty();
    }
  }

  void save(LocalDate date, String fingerprint, Summary summary) throws IOException {
    if (summary.projection().isPresent()) {
      SummaryFiles.save(summary, projectedFile(date, fingerprint), store.hadoop());
      return;
    }
    store.removeTotals(range -> range.covers(date));
    SummaryFiles.save(summary, plainFile(date, fingerprint), store.hadoop());
  }

  /** Once its own columns are compared again. */
  void removeProjected(LocalDate date, String fingerprint) throws IOException {
    store.remove(projectedFile(date, fingerprint));
  }

  /** Nothing if the summary has no span, or that is lost. */
  Optional<Projector> spanOf(Summary summary) {
    try {
      return summary
          .projection()
          .map(
              some ->
                  new Projector(
                      ModelFiles.load(store.span(some.span()), store.hadoop()), some.span()));
    } catch (Refusal lost) {
      return Optional.empty();
    }
  }

  void save(Projector span) {
    ModelFiles.save(span.model(), store.span(span.name()), store.hadoop());
  }
}
