package dev.sigmax.source;

import dev.sigmax.Missing;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.message.Refusal;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.plan.Plan;
import dev.sigmax.plan.Tasks;
import dev.sigmax.rdd.Capacity;
import dev.sigmax.rdd.JobNames;
import dev.sigmax.rdd.ReportLog;
import dev.sigmax.rdd.ReportedRdd;
import dev.sigmax.rdd.Runs;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * The reading of one matrix, with all that its readers and passes share. Close it after the run.
 */
public final class Reading implements AutoCloseable {
  private final JavaSparkContext spark;
  private final Configuration hadoop;
  private final Options options;
  private final Origin origin;

  private final List<ReaderState> states = new ArrayList<>();
  private final Deque<Runnable> releases = new ArrayDeque<>();
  private List<ReadHint> hints = List.of();
  private Notes notes;
  private Optional<Plan.Partitions> saved = Optional.empty();
  private final Set<Trait> traits = EnumSet.noneOf(Trait.class);
  private BiFunction<RowSource, Reading, RowSource> last = (source, reading) -> source;
  private boolean inPlace;
  private long cuts = 1;
  private @Nullable Broadcast<SerializableConfiguration> sharedHadoop;

  public Reading(JavaSparkContext spark, Configuration hadoop, Options options, Origin origin) {
    this.spark = spark;
    this.hadoop = hadoop;
    this.options = options;
    this.origin = origin;
    this.notes = origin.newNotes();
  }

  /** Sets what is done to the rows once they are prepared. */
  public Reading through(BiFunction<RowSource, Reading, RowSource> step) {
    last = step;
    return this;
  }

  /** Says that sparse entries stay with the task that reads them, unless their order forbids it. */
  public void noteRowsInPlace() {
    inPlace = true;
  }

  /** What a reader knows of its source that bears on the plan. */
  public enum Trait {
    /** A task takes consecutive partitions: they are of about one size, or their order matters. */
    CONSECUTIVE,
    /** The caller has cached it, wherever its partitions happened to be. */
    CACHED,
    /** It has not been counted, but seems to have more rows than columns. */
    TALL,
    NO_EMPTY_COLUMNS
  }

  public void note(Trait trait) {
    traits.add(trait);
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  /** Of the source that is open. */
  public Runs runs(Tasks tasks) {
    return has(Trait.CONSECUTIVE) ? Runs.consecutive(tasks.runs()) : Runs.inTurn(tasks);
  }

  /** With a task for each core, for a job whose result doesn't depend on its tasks. */
  public <T> ReportedRdd<T> byCore(ReportedRdd<T> rdd) {
    Capacity capacity = Capacity.of(spark, 1);
    return capacity.coresStated() ? rdd.in(runs(Tasks.oneForEach(capacity.cores()))) : rdd;
  }

  /** Says where a partition's split ends. */
  public void noteCut(int partition, long end) {
    note(Trait.CONSECUTIVE);
    cuts = Vectors.hash(cuts, new double[] {partition, (double) end});
  }

  /** Of the source that is open. */
  public Plan.Partitions partitions(RowSource source) {
    return new Plan.Partitions(source.partitions(), inPlace, cuts);
  }

  /** Those of a checkpoint, which readers keep to if they can. */
  public Optional<Plan.Partitions> savedPartitions() {
    return saved;
  }

  /** Asks for another reading, with those. */
  public <T> Attempt<T> reread(Plan.Partitions others) {
    saved = Optional.of(others);
    return new Attempt.Reread<>(hints);
  }

  /**
   * Opens the source and makes its first passes, again for as long as tasks find new hints. There
   * are only so many.
   */
  public <T> T untilUnderstood(Function<RowSource, Attempt<T>> firstPasses) {
    while (true) {
      Attempt<T> attempt =
          blamingChanges(
              () ->
                  JobNames.during(spark, "Sigmax: survey the input", () -> origin.open(this))
                      .then(source -> Preparing.of(requireCopies(source), this))
                      .map(source -> last.apply(source, this))
                      .then(firstPasses));
      if (attempt instanceof Attempt.Done<T> done) {
        return done.value();
      }
      close();
      hints = ((Attempt.Reread<T>) attempt).hints();
      notes = origin.newNotes();
      states.clear();
      traits.clear();
      inPlace = false;
      cuts = 1;
    }
  }

  private RowSource requireCopies(RowSource source) {
    if (!options.get(ReadOptions.KEEP).isEmpty()
        && (notes.copied().isEmpty()
            || (options.get(ReadOptions.AS_STORED) && source.withIds().isEmpty()))) {
      throw new Refusal(
          source.name(),
          "cells can be copied only from tables, JSON, Parquet, ORC, Delta and queries.",
          "Leave out {keep}, and join the scores by their column row.");
    }
    return source;
  }

  /** A later pass, in which only an input that has changed can show anything new. */
  public <T> T again(String name, Supplier<Attempt<T>> pass) {
    if (blamingChanges(pass) instanceof Attempt.Done<T> done) {
      return done.value();
    }
    throw changed(name);
  }

  /** Asks for another reading, with a hint that this one lacks. */
  public <T> Attempt<T> reread(ReadHint.Topic topic) {
    return new Attempt.Reread<>(ReadHint.widened(hints, List.of(ReadHint.of(topic))).orElseThrow());
  }

  public static Refusal changed(String name) {
    return new Refusal(
        name, "the input changed while it was read.", "Run again once it is complete.");
  }

  /** A file that is being written has faults, but they are not what the user needs to hear. */
  private <T> T blamingChanges(Supplier<T> step) {
    try {
      return step.get();
    } catch (Refusal refusal) {
      origin.requireUnchanged();
      throw refusal;
    }
  }

  public JavaSparkContext spark() {
    return spark;
  }

  public Configuration hadoop() {
    return hadoop;
  }

  public Options options() {
    return options;
  }

  public boolean allowsMissing() {
    return options.get(ReadOptions.MISSING) != Missing.ERROR;
  }

  public Origin origin() {
    return origin;
  }

  public Notes notes() {
    return notes;
  }

  /** In the order of the data. */
  public List<ReadHint> hints() {
    return hints;
  }

  public boolean knows(ReadHint.Topic topic) {
    return hints.contains(ReadHint.of(topic));
  }

  /** Of all that has been opened, in that order. */
  public List<ReaderState> states() {
    return states;
  }

  /** For counts that tasks make beside the scans. */
  public ReportLog<long[]> newLog() {
    ReportLog<long[]> log = new ReportLog<>();
    states.add(ReaderState.of(log));
    return log;
  }

  /** Sends a value to the executors, for as long as the source is open. */
  public <T> Broadcast<T> share(T value) {
    Broadcast<T> broadcast = spark.broadcast(value);
    onClose(broadcast::destroy);
    return broadcast;
  }

  public Broadcast<SerializableConfiguration> sharedHadoop() {
    if (sharedHadoop == null) {
      sharedHadoop = share(new SerializableConfiguration(hadoop()));
    }
    return sharedHadoop;
  }

  public void onClose(Runnable release) {
    releases.push(release);
  }

  /** The last first: a solver's state is saved even if Spark has gone. */
  @Override
  public void close() {
    sharedHadoop = null;
    while (!releases.isEmpty()) {
      releases.pop().run();
    }
  }
}
