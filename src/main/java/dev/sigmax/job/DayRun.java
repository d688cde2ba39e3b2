package dev.sigmax.job;

import dev.sigmax.NormResult;
import dev.sigmax.SpectralNorm;
import dev.sigmax.matrix.Refusal;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.stream.Stream;

/** One date of a job, from its files to its stored record. The job's lock must be held. */
public final class DayRun {
  /** For a check that the first bracket leaves open. */
  private static final double[] TIGHTER = {1e-9, 1e-12};

  private final JobFile job;
  private final JobStore store;
  private final JobHistory history;
  private final DayOptions options;
  private final LocalDate date;
  private final Optional<DayRecord> earlier;

  public DayRun(
      JobFile job, JobStore store, JobHistory history, DayOptions options, LocalDate date) {
    this.job = job;
    this.store = store;
    this.history = history;
    this.options = options;
    this.date = date;
    this.earlier = history.resultsBefore(date).findFirst();
  }

  public String input() {
    return options.safe(String.join(" ", job.inputsOn(date)));
  }

  /** What {@link #run} would do, in a few words. It writes nothing, and needs no Spark. */
  public String intention(boolean force) {
    try {
      Stack stack = new Stack(job, store, history, options, date);
      return !force && reusable(stack).isPresent()
          ? "is unchanged, so only its checks would be judged"
          : "would be computed"
              + (job.incremental()
                  ? "; dates in its matrix: " + stack.describe().get("dates")
                  : "");
    } catch (Refusal refusal) {
      return "would be refused: " + options.safe(String.valueOf(refusal.getMessage()));
    }
  }

  /** Returns the record as it is to be shown. Bad input is thrown, and is for {@link #fail}. */
  public DayRecord run(boolean force, JobLock lock) throws IOException {
    Stack stack = new Stack(job, store, history, options, date);
    Optional<DayRecord> reused = force ? Optional.empty() : reusable(stack);
    if (reused.isPresent()) {
      if (!reused.get().json.equals(history.on(date).orElseThrow().json)) {
        commit(reused.get(), lock);
      }
      DayRecord shown = reused.get().copy();
      shown.set("reused", true);
      return shown;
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
        withJobFields(DayRecord.ofFailure(date, input(), options.safe(message), exitCode));
    if (history.on(date).filter(DayRecord::hasResult).isPresent()) {
      return keepGoodResult(failure, lock);
    }
    commit(failure, lock);
    return failure;
  }

  private DayRecord keepGoodResult(DayRecord failure, JobLock lock) throws IOException {
    DayRecord good = history.on(date).orElseThrow().copy();
    good.set(
        "failed_rerun",
        failure.copy().json.retain("status", "exit_code", "message", "finished_at"));
    commit(good, lock);
    return failure;
  }

  private void commit(DayRecord record, JobLock lock) throws IOException {
    lock.requireHeld();
    store.write(record);
    history.put(record);
  }

  /** The stored result of the same input and options, with today's checks. */
  private Optional<DayRecord> reusable(Stack stack) {
    DayRecord now = withJobFields(DayRecord.ofFailure(date, "", "", 0));
    describeInput(now, stack);
    return history
        .on(date)
        .filter(DayRecord::converged)
        .filter(
            stored ->
                Stream.of("options", "input_fingerprint", "stacked")
                    .allMatch(field -> stored.json.path(field).equals(now.json.path(field))))
        .map(stored -> judged(stored.copy()))
        .filter(stored -> !isUndecided(stored) || stored.isSet("tightened"))
        .map(
            stored -> {
              stored.json.remove("failed_rerun");
              return stored;
            });
  }

  /** The last is when the answer was there, by the clock of nanoTime. */
  private record Computed(DayRecord record, double[] vector, long answered) {}

  private Computed compute(Stack stack, boolean force) throws IOException {
    options.start();
    long began = System.nanoTime();
    Computed computed = stack.solve(force, this::solve);
    DayRecord record = withJobFields(computed.record());
    describeInput(record, stack);
    record
        .json
        .put("dates_read", stack.datesRead)
        .put("passes", record.json.path("passes").asInt() + stack.passes);
    record
        .json
        .withObjectProperty("seconds")
        .put("total", Math.rint((computed.answered() - began) / 1e6) / 1e3);
    stack.notices.forEach(
        notice -> record.json.withArrayProperty("notices").add(options.safe(notice)));
    return computed;
  }

  private Computed solve(SpectralNorm norm) {
    Optional<double[]> warm =
        options.hasStart()
            ? Optional.empty()
            : earlier.flatMap(before -> store.vector(before.date()));
    warm.ifPresent(norm::warmStart);
    NormResult result = options.estimate(norm);
    long answered = System.nanoTime();
    DayRecord record = judged(DayRecord.ofResult(date, input(), result));
    boolean open = isUndecided(record) && result.converged();
    int passes = result.passes();
    for (double tolerance : TIGHTER) {
      if (open
          && isUndecided(record)
          && result.upper() - result.lower() > tolerance * result.lower()) {
        NormResult tighter = options.estimate(norm.tolerance(tolerance).start(result.vector()));
        answered = System.nanoTime();
        passes += tighter.passes();
        result = tighter.converged() ? tighter : result;
        record = judged(DayRecord.ofResult(date, input(), result));
      }
    }
    int length = result.vector().length;
    record.json.put("passes", passes).put("tightened", open);
    record.json.put(
        "warm_start",
        warm.filter(vector -> vector.length == length)
            .flatMap(used -> earlier)
            .map(before -> before.date().toString())
            .orElse(null));
    noteChangedColumns(record);
    return new Computed(record, result.vector(), answered);
  }

  private void noteChangedColumns(DayRecord record) {
    earlier
        .filter(before -> before.number("cols") != record.number("cols"))
        .ifPresent(
            before ->
                record
                    .json
                    .withArrayProperty("notices")
                    .add(
                        "There are "
                            + record.text("cols")
                            + " columns, but there were "
                            + before.text("cols")
                            + " on "
                            + before.date()
                            + "."));
    earlier
        .filter(
            before ->
                !before.json.path("options").equals(withJobFields(record).json.path("options")))
        .ifPresent(
            before ->
                record
                    .json
                    .withArrayProperty("notices")
                    .add(
                        "The options are not those of "
                            + before.date()
                            + ", so the two norms may not be comparable."));
  }

  private DayRecord judged(DayRecord record) {
    record.setFindings(Check.judgeAll(job.thresholds(), record, earlier));
    return record;
  }

  private static boolean isUndecided(DayRecord record) {
    return !record.checks("undecided").isEmpty();
  }

  private DayRecord withJobFields(DayRecord record) {
    record.set("job", job.name());
    record.set("options", options.stored());
    record.set("finished_at", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
    return record;
  }

  private void describeInput(DayRecord record, Stack stack) {
    record.set("input_fingerprint", stack.inputFingerprint());
    if (job.incremental()) {
      record.set("stacked", stack.describe());
    }
  }
}
