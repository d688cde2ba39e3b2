package dev.sigmax.job;

import dev.sigmax.Route;
import dev.sigmax.engine.Input;
import dev.sigmax.engine.SparkInput;
import dev.sigmax.engine.Summarizer;
import dev.sigmax.engine.SummaryInput;
import dev.sigmax.io.catalog.Query;
import dev.sigmax.io.catalog.Sessions;
import dev.sigmax.io.list.Listing;
import dev.sigmax.message.Text;
import dev.sigmax.options.Centering;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.store.Digests;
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

  /** The input fingerprint of each date, the run's own last. */
  private final TreeMap<LocalDate, String> dates = new TreeMap<>();

  final List<String> notices = new ArrayList<>();
  int datesRead;

  /** Those made beside the solver's own. */
  int passes;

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

  String summaryOf(LocalDate date) {
    return store.summary(date, String.valueOf(dates.get(date)), options.reading());
  }

  /** The dates' summaries where they can be had, and else all their files. */
  Input matrix(JavaSparkContext spark, Options asked, boolean force) throws IOException {
    if (job.incremental()) {
      SummaryInput pooled =
          new SummaryInput(
              spark.hadoopConfiguration(), dates.keySet().stream().map(this::summaryOf).toList());
      Optional<Text> obstacle =
          summarize(spark, asked, force).or(() -> pooled.whyNotStackable(asked));
      if (obstacle.isEmpty()) {
        return pooled;
      }
      notices.add(
          "The files of all "
              + dates.size()
              + " dates were read, since "
              + obstacle.get().in(JobOptions.KEYS));
    }
    datesRead = dates.size();
    return input(spark, dates.keySet());
  }

  /** Makes the summaries that are missing, or says why it can't. */
  private Optional<Text> summarize(JavaSparkContext spark, Options asked, boolean force)
      throws IOException {
    if (List.of(Route.STREAM, Route.DRIVER).contains(asked.get(NormOptions.ROUTE))) {
      return Optional.of(Text.plain("the route that was asked for forms no Gram matrix."));
    }
    int earlier = 0;
    for (LocalDate date : dates.descendingKeySet()) {
      boolean own = date.equals(dates.lastKey());
      // A summary that was made without that option may have let a doubt pass.
      if ((own && (force || asked.get(ReadOptions.STRICT))) || !store.exists(summaryOf(date))) {
        Optional<Text> obstacle =
            Summarizer.save(input(spark, List.of(date)), asked, summaryOf(date), JobOptions.KEYS);
        if (obstacle.isPresent()) {
          return obstacle;
        }
        datesRead++;
        passes += asked.centering() == Centering.NONE ? 1 : 2;
        earlier += own ? 0 : 1;
      }
    }
    if (earlier > 0) {
      notices.add(
          "The files of "
              + earlier
              + " earlier "
              + (earlier == 1 ? "date" : "dates")
              + " were read again, since the options have changed or their state is missing.");
    }
    return Optional.empty();
  }
}
