package dev.sigmax.job;

import dev.sigmax.engine.Input;
import dev.sigmax.engine.Projector;
import dev.sigmax.engine.SparkInput;
import dev.sigmax.engine.Summarized;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.stats.Summary;
import java.io.IOException;
import java.util.Optional;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Reads a date once, for its norm and for its comparison. Narrow rows are summarised, and the norm
 * is that of the summary. Wide ones are projected on their way to the norm's first pass.
 */
final class DayRows {
  /** To take the norm of. */
  final Input matrix;

  private final Stack stack;
  private final DayDrift drift;
  private final JavaSparkContext spark;
  private final Options options;
  private final Optional<Summarized> fresh;
  private final Optional<Projector.Tap> tap;

  DayRows(
      JobFile job,
      Stack stack,
      DayDrift drift,
      JavaSparkContext spark,
      Options options,
      boolean force)
      throws IOException {
    this.stack = stack;
    this.drift = drift;
    this.spark = spark;
    this.options = options;
    this.fresh = job.compares() && drift.span().isEmpty() ? made(job, force) : Optional.empty();
    Input own =
        stack.matrix(
            spark,
            options,
            fresh.filter(
                some -> some.summary().projection().isEmpty() && some.passes().isPresent()),
            force);
    this.tap = drift.span().filter(span -> !job.incremental()).map(span -> span.new Tap());
    this.matrix = tap.<Input>map(some -> some.into((SparkInput) own)).orElse(own);
  }

  /** An incremental job that only mends a stale date reads no files. */
  private Optional<Summarized> made(JobFile job, boolean force) throws IOException {
    Optional<Summary> stored =
        job.incremental() && !force && !options.get(ReadOptions.STRICT)
            ? drift.stored()
            : Optional.empty();
    if (stored.isPresent()) {
      return stored.map(Summarized::of);
    }
    Optional<Summarized> plain = drift.summarize(stack.own(spark), options);
    if (plain.isPresent()) {
      return plain;
    }
    Projector.Fitted fitted = drift.fit(stack.own(spark), options);
    stack.passes += fitted.passes();
    return Optional.of(fitted.rest());
  }

  /** Once the norm has been found, of that many rows. Nothing for a job that doesn't compare. */
  Optional<Summary> summary(long rows) throws IOException {
    if (drift.span().isEmpty()) {
      return fresh.map(Summarized::summary);
    }
    Summary projected =
        tap.flatMap(some -> some.summary(rows, 0, options, JobOptions.KEYS))
            .orElseGet(
                () -> {
                  Summarized apart =
                      drift
                          .span()
                          .orElseThrow()
                          .summarize(stack.own(spark), options, JobOptions.KEYS);
                  stack.passes += apart.passCount();
                  return apart.summary();
                });
    drift.save(projected);
    return Optional.of(projected);
  }
}
