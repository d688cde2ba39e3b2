package dev.sigmax.job;

import dev.sigmax.Route;
import dev.sigmax.engine.Input;
import dev.sigmax.engine.NoSummary;
import dev.sigmax.engine.SparkInput;
import dev.sigmax.engine.Summarized;
import dev.sigmax.engine.Summarizer;
import dev.sigmax.io.catalog.Query;
import dev.sigmax.io.catalog.Sessions;
import dev.sigmax.io.list.Listing;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Text;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.stats.Summary;
import dev.sigmax.store.Digests;
import dev.sigmax.store.SummaryFiles;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import org.apache.spark.api.java.JavaSparkContext;

/** The matrix of one date: its own files, and for an incremental job those of the dates before. */
final class Stack {
  private final JobFile job;
  private final JobStore store;
  private final JobOptions options;
  final DaySummaries summaries;

  /** The input fingerprint of each date, the run's own last. */
  private final TreeMap<LocalDate, String> dates = new TreeMap<>();

  final List<String> notices = new ArrayList<>();
  int datesRead;

  /** Those made beside the solver's own. */
  int passes;

  /** The earlier dates whose files were read again. */
  private int reread;

  Stack(
      JobFile job,
      JobStore store,
      JobHistory history,
      JobOptions options,
      JobHost host,
      LocalDate date) {
    this.job = job;
    this.store = store;
    this.options = options;
    this.summaries = new DaySummaries(store, options);
    history
        .resultsBefore(date)
        .limit(job.window() - 1L)
        .forEach(record -> dates.put(record.date(), record.basis().inputFingerprint()));
    dates.put(date, Digests.of(fingerprint(date, host)));
    List<LocalDate> failed =
        history.failuresBetween(isFull() ? dates.firstKey() : LocalDate.MIN, date);
    if (!failed.isEmpty()) {
      notices.add(
          "The matrix lacks "
              + Text.listed(failed.stream().map(LocalDate::toString).toList())
              + ", which failed. Run them again, and then this date.");
    }
  }

  /** An input without a version counts as changed each time. */
  private String fingerprint(LocalDate date, JobHost host) {
    Optional<String> format = options.options.find(ReadOptions.FORMAT);
    return job.queryOn(date)
        .map(
            query ->
                query
                    .version(Sessions.of(host.spark()))
                    .orElseGet(() -> UUID.randomUUID().toString()))
        .orElseGet(() -> Listing.of(job.inputsOn(date), format, store.hadoop()).fingerprint());
  }

  private SparkInput input(JavaSparkContext spark, Collection<LocalDate> days) {
    List<Query> queries = days.stream().flatMap(day -> job.queryOn(day).stream()).toList();
    return queries.isEmpty()
        ? SparkInput.files(spark, days.stream().flatMap(day -> job.inputsOn(day).stream()).toList())
        : SparkInput.queries(Sessions.of(spark), queries);
  }

  private boolean isFull() {
    return dates.size() == job.window();
  }

  /** Where the window is not full, any earlier date would be part of the matrix. */
  DayRecord.Basis basis() {
    long shares =
        dates.entrySet().stream()
            .mapToLong(entry -> JobHistory.share(entry.getKey(), entry.getValue()))
            .sum();
    DayRecord.Stacked stacked =
        new DayRecord.Stacked(
            dates.size(),
            Long.toHexString(shares),
            Optional.of(dates.firstKey()).filter(first -> isFull()));
    return new DayRecord.Basis(
        options.stored,
        dates.lastEntry().getValue(),
        Optional.of(stacked).filter(some -> job.incremental()));
  }

  String fingerprint() {
    return dates.lastEntry().getValue();
  }

  String summaryOf(LocalDate date) {
    return summaries.plainFile(date, String.valueOf(dates.get(date)));
  }

  /** The files of the run's own date. */
  SparkInput own(JavaSparkContext spark) {
    return input(spark, List.of(dates.lastKey()));
  }

  /**
   * The dates' summaries where they can be had, and else all their files.
   *
   * @param fresh the summary of the own date's columns, if that has just been made
   */
  Input matrix(JavaSparkContext spark, Options asked, Optional<Summarized> fresh, boolean force)
      throws IOException {
    boolean formsGram = !List.of(Route.STREAM, Route.DRIVER).contains(asked.get(NormOptions.ROUTE));
    if (!job.incremental() && fresh.isPresent() && formsGram) {
      datesRead = 1;
      return fresh.get();
    }
    fresh.ifPresent(
        own -> {
          datesRead++;
          passes += own.passCount();
        });
    try {
      if (job.incremental()) {
        if (!formsGram) {
          throw new NoSummary(Text.plain("the route that was asked for forms no Gram matrix."));
        }
        return Summarized.of(total(spark, asked, fresh, force));
      }
    } catch (NoSummary none) {
      notices.add(
          "The files of all "
              + dates.size()
              + " dates were read, since "
              + none.why.in(JobOptions.KEYS));
    }
    datesRead = dates.size();
    return input(spark, dates.keySet());
  }

  /** It makes the summaries that are missing. */
  private Summary total(
      JavaSparkContext spark, Options asked, Optional<Summarized> fresh, boolean force)
      throws IOException {
    LocalDate last = dates.lastKey();
    // A summary that was made without that option may have let a doubt pass.
    Summary own =
        fresh.isPresent()
            ? fresh.get().summary().copy()
            : summary(spark, asked, last, force || asked.get(ReadOptions.STRICT));
    Summarizer.requireStackable(own.columns().implicit(), asked);
    TreeMap<LocalDate, String> files = new TreeMap<>();
    dates.keySet().forEach(date -> files.put(date, summaryOf(date)));
    Summary total =
        new Totals(
                store,
                files,
                isFull(),
                date -> date.equals(last) ? own : summary(spark, asked, date, false))
            .sum();
    if (reread > 0) {
      notices.add(
          "The files of "
              + reread
              + " earlier "
              + (reread == 1 ? "date" : "dates")
              + " were read again, since the options have changed or their state is missing.");
    }
    return total;
  }

  private Summary summary(JavaSparkContext spark, Options asked, LocalDate date, boolean afresh)
      throws IOException {
    Optional<Summary> stored = afresh ? Optional.empty() : stored(date);
    if (stored.isPresent()) {
      return stored.get();
    }
    Summarized made = Summarizer.toStack(input(spark, List.of(date)), asked, JobOptions.KEYS);
    summaries.save(date, String.valueOf(dates.get(date)), made.summary());
    datesRead++;
    passes += made.passCount();
    reread += date.equals(dates.lastKey()) ? 0 : 1;
    return made.summary();
  }

  private Optional<Summary> stored(LocalDate date) {
    try {
      return SummaryFiles.load(summaryOf(date), store.hadoop());
    } catch (Refusal damaged) {
      throw new NoSummary(damaged.text());
    }
  }
}
