package dev.sigmax.job;

import dev.sigmax.bounds.Bracket;
import dev.sigmax.engine.Input;
import dev.sigmax.engine.Result;
import dev.sigmax.io.catalog.Query;
import dev.sigmax.message.Refusal;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.report.NormReport;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;

/** One date of a job, from its files to its stored record. The job's lock must be held. */
public final class DayRun {
  /** For a check that the first bracket leaves open. */
  private static final double[] TIGHTER = {1e-9, 1e-12};

  public final JobOptions options;
  private final JobFile job;
  private final JobStore store;
  private final JobHistory history;
  private final JobHost host;
  private final LocalDate date;
  private final Optional<DayRecord> earlier;

  public DayRun(JobFile job, JobStore store, JobHistory history, JobHost host, LocalDate date) {
    this.options = new JobOptions(job, date, host);
    this.job = job;
    this.store = store;
    this.history = history;
    this.host = host;
    this.date = date;
    this.earlier = history.resultsBefore(date).findFirst();
  }

  public String input() {
    return host.safe(String.join(" ", job.namesOn(date)));
  }

  /** What {@link #run} would do, in a few words. It writes nothing, and needs no Spark. */
  public String intention(boolean force) {
    Optional<Query> query = job.queryOn(date);
    if (query.isPresent()) {
      boolean comparable =
          !force
              && query.get().isTable()
              && history.on(date).filter(DayRecord::converged).isPresent();
      return "would be computed"
          + (comparable ? ", unless it has a version and that is unchanged" : "");
    }
    try {
      DayRecord.Basis basis = new Stack(job, store, history, options, host, date).basis();
      return !force && reusable(basis).isPresent()
          ? "is unchanged, so only its checks would be judged"
          : "would be computed"
              + basis
                  .stacked()
                  .map(stacked -> "; dates in its matrix: " + stacked.dates())
                  .orElse("");
    } catch (Refusal refusal) {
      return "would be refused: " + host.safe(refusal.text().in(JobOptions.KEYS));
    }
  }

  /** Returns the record as it is to be shown. Bad input is thrown, and is for {@link #fail}. */
  public DayRecord run(boolean force, JobLock lock) throws IOException {
    Stack stack = new Stack(job, store, history, options, host, date);
    Optional<DayRecord> reused = force ? Optional.empty() : reusable(stack.basis());
    if (reused.isPresent()) {
      if (!reused.equals(history.on(date))) {
        commit(reused.get(), lock);
      }
      return DayRecords.markedReused(reused.get());
    }
    Computed computed = compute(stack, force);
    DayRecord record = computed.record();
    if (!record.converged() && history.on(date).filter(DayRecord::converged).isPresent()) {
      return keepGoodResult(record, lock);
    }
    store.writeVector(date, computed.vector());
    commit(record, lock);
    store.removeOtherSummaries(date, stack.summaryOf(date));
    return record;
  }

  /** Stores a failure, beside the date's result if it has one. */
  public DayRecord fail(String message, int exitCode, JobLock lock) throws IOException {
    DayRecord failure =
        DayRecords.withJob(
            DayRecords.ofFailure(date, input(), host.safe(message), exitCode),
            job.name(),
            options.stored);
    if (history.on(date).filter(DayRecord::hasResult).isPresent()) {
      return keepGoodResult(failure, lock);
    }
    commit(failure, lock);
    return failure;
  }

  private DayRecord keepGoodResult(DayRecord failure, JobLock lock) throws IOException {
    commit(DayRecords.withFailedRerun(history.on(date).orElseThrow(), failure), lock);
    return failure;
  }

  private void commit(DayRecord record, JobLock lock) throws IOException {
    lock.requireHeld();
    store.write(record);
    history.put(record);
  }

  /** The stored result of the same input and options, with today's checks. */
  private Optional<DayRecord> reusable(DayRecord.Basis basis) {
    return history
        .on(date)
        .filter(stored -> stored.converged() && stored.basis().equals(basis))
        .filter(stored -> stored.result().tightened() || !isOpen(stored.result().bracket()))
        .map(stored -> DayRecords.withChecks(stored, judge(stored.result().bracket())));
  }

  private record Computed(DayRecord record, double[] vector) {}

  private Computed compute(Stack stack, boolean force) throws IOException {
    JavaSparkContext spark = host.spark();
    long began = System.nanoTime();
    Options given = options.files.withStart(spark);
    Input matrix = stack.matrix(spark, given, force);
    Optional<double[]> warm =
        earlier
            .filter(before -> given.find(NormOptions.START).isEmpty())
            .flatMap(before -> store.vector(before.date()));
    Options asked = warm.map(vector -> given.with(NormOptions.WARM_START, vector)).orElse(given);
    NormReport report = solve(matrix, asked);
    boolean open = report.result().converged() && isOpen(report.result().bracket());
    int passes = stack.passes + report.result().passes;
    for (double tolerance : TIGHTER) {
      Bracket bracket = report.result().bracket();
      if (open && isOpen(bracket) && !bracket.within(tolerance)) {
        NormReport tighter =
            solve(
                matrix,
                asked
                    .with(NormOptions.TOLERANCE, tolerance)
                    .with(NormOptions.START, report.result().vector()));
        passes += tighter.result().passes;
        report = tighter.result().converged() ? tighter : report;
      }
    }
    Result result = report.result();
    DayRecords.Work work =
        new DayRecords.Work(
            passes,
            (System.nanoTime() - began) / 1e9,
            open,
            warm.filter(vector -> vector.length == result.vector().length)
                .flatMap(used -> earlier)
                .map(DayRecord::date),
            stack.datesRead,
            Stream.concat(changes(result).stream(), stack.notices.stream().map(host::safe))
                .toList());
    return new Computed(
        DayRecords.ofResult(date, job.name(), report, stack.basis(), judge(result.bracket()), work),
        result.vector());
  }

  private NormReport solve(Input matrix, Options asked) {
    return options.files.run(
        matrix, asked, host.progress(), result -> new NormReport(input(), result, JobOptions.KEYS));
  }

  /** What makes today's norm hard to compare with the one before. */
  private List<String> changes(Result result) {
    List<String> notices = new ArrayList<>();
    earlier
        .filter(before -> before.result().cols() != result.matrix.cols())
        .ifPresent(
            before ->
                notices.add(
                    "There are %s columns, but there were %s on %s."
                        .formatted(result.matrix.cols(), before.result().cols(), before.date())));
    earlier
        .filter(before -> !before.basis().options().equals(options.stored))
        .ifPresent(
            before ->
                notices.add(
                    "The options are not those of "
                        + before.date()
                        + ", so the two norms may not be comparable."));
    return notices;
  }

  private List<Check.Finding> judge(Bracket today) {
    return Check.judgeAll(job.thresholds(), today, earlier);
  }

  private boolean isOpen(Bracket today) {
    return Check.any(judge(today), Check.Verdict.UNDECIDED);
  }
}
