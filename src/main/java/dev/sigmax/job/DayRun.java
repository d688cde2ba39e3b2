package dev.sigmax.job;

import dev.sigmax.bounds.Bracket;
import dev.sigmax.engine.Input;
import dev.sigmax.engine.Result;
import dev.sigmax.engine.Summarized;
import dev.sigmax.io.catalog.Query;
import dev.sigmax.message.Refusal;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.report.NormReport;
import dev.sigmax.stats.Summary;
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
  private final Baseline baseline;
  private final boolean accept;

  /** If it is to be accepted, the date becomes the new normal. */
  public DayRun(
      JobFile job,
      JobStore store,
      JobHistory history,
      JobHost host,
      LocalDate date,
      boolean accept) {
    this.options = new JobOptions(job, date, host);
    this.job = job;
    this.store = store;
    this.history = history;
    this.host = host;
    this.date = date;
    this.earlier = history.resultsBefore(date).findFirst();
    this.baseline = Baseline.of(job.baseline(), history, date);
    this.accept = accept;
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
      Stack stack = new Stack(job, store, history, options, host, date);
      DayRecord.Basis basis = stack.basis();
      return !force && reusable(basis, drift(stack)).isPresent()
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
    DayDrift drift = drift(stack);
    Optional<DayRecord> reused = force ? Optional.empty() : reusable(stack.basis(), drift);
    if (reused.isPresent()) {
      if (!reused.map(DayRecord::source).equals(history.on(date).map(DayRecord::source))) {
        commit(reused.get(), lock);
      }
      return DayRecords.markedReused(reused.get());
    }
    Computed computed = compute(stack, drift, force);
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

  /** A date stays accepted for as long as its input is the same. */
  private DayDrift drift(Stack stack) {
    boolean accepted =
        accept
            || history
                .on(date)
                .filter(
                    stored ->
                        stored.accepted()
                            && (job.queryOn(date).isPresent()
                                || stored.basis().inputFingerprint().equals(stack.fingerprint())))
                .isPresent();
    return new DayDrift(job, stack.summaries, baseline, date, stack.fingerprint(), accepted);
  }

  /** The stored result of the same input and options, with today's checks. */
  private Optional<DayRecord> reusable(DayRecord.Basis basis, DayDrift drift) {
    Optional<DayRecord> same =
        history.on(date).filter(stored -> stored.converged() && stored.basis().equals(basis));
    Optional<Summary> own = same.filter(stored -> job.compares()).flatMap(stored -> drift.stored());
    if (same.isEmpty() || (job.compares() && own.isEmpty())) {
      return Optional.empty();
    }
    DayRecord.Answer answer = same.get().result();
    DayDrift.Outcome outcome = compare(drift, own);
    return same.filter(
            stored -> answer.tightened() || !isOpen(answer.bracket(), answer.rows(), outcome))
        .map(stored -> judged(stored, outcome));
  }

  private DayDrift.Outcome compare(DayDrift drift, Optional<Summary> own) {
    return drift.compare(own, options.options.get(NormOptions.TOLERANCE));
  }

  private record Computed(DayRecord record, double[] vector) {}

  private Computed compute(Stack stack, DayDrift drift, boolean force) throws IOException {
    JavaSparkContext spark = host.spark();
    long began = System.nanoTime();
    Options given = options.files.withStart(spark);
    DayRows rows = new DayRows(job, stack, drift, spark, given, force);
    Optional<double[]> warm =
        earlier
            .filter(
                before ->
                    given.find(NormOptions.START).isEmpty()
                        && given.find(NormOptions.COUNT).isEmpty())
            .flatMap(before -> store.vector(before.date()));
    Options asked = warm.map(vector -> given.with(NormOptions.WARM_START, vector)).orElse(given);
    NormReport report = solve(rows.matrix, asked);
    long count = report.result().rows;
    int passes = report.result().passes;
    DayDrift.Outcome outcome = compare(drift, rows.summary(count));
    boolean open = report.result().converged() && isOpen(report.result().bracket(), count, outcome);
    for (double tolerance : TIGHTER) {
      Bracket bracket = report.result().bracket();
      if (open && isOpen(bracket, count, outcome) && !bracket.within(tolerance)) {
        NormReport tighter =
            solve(
                rows.matrix,
                asked
                    .with(NormOptions.TOLERANCE, tolerance)
                    .with(NormOptions.START, report.result().vector()));
        passes += rows.matrix instanceof Summarized ? 0 : tighter.result().passes;
        report = tighter.result().converged() ? tighter : report;
      }
    }
    Result result = report.result();
    DayRecords.Work work =
        new DayRecords.Work(
            stack.passes + passes,
            (System.nanoTime() - began) / 1e9,
            open,
            warm.filter(vector -> vector.length == result.vector().length)
                .flatMap(used -> earlier)
                .map(DayRecord::date),
            stack.datesRead,
            Stream.concat(changes(result).stream(), stack.notices.stream().map(host::safe))
                .toList());
    return new Computed(
        judged(DayRecords.ofResult(date, job.name(), report, stack.basis(), work), outcome),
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

  private List<Check.Finding> judge(Bracket today, long rows, DayDrift.Outcome drift) {
    return Check.judgeAll(
        job.thresholds(), new Check.Evidence(today, rows, earlier, baseline.latest(), drift));
  }

  private DayRecord judged(DayRecord record, DayDrift.Outcome drift) {
    return DayRecords.judged(
        record, judge(record.result().bracket(), record.result().rows(), drift), drift);
  }

  /** Whether a narrower bracket on the norm might settle a check. */
  private boolean isOpen(Bracket today, long rows, DayDrift.Outcome drift) {
    return judge(today, rows, drift).stream()
        .anyMatch(
            found ->
                found.verdict() == Check.Verdict.UNDECIDED
                    && !Check.of(found.name()).needsComparison());
  }
}
