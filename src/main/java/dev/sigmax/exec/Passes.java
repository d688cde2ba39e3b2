package dev.sigmax.exec;

import dev.sigmax.Route;
import dev.sigmax.checkpoint.Checkpoint;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.Recycling;
import dev.sigmax.matrix.Matrix;
import dev.sigmax.options.Centering;
import dev.sigmax.plan.Plan;
import dev.sigmax.plan.Tasks;
import dev.sigmax.rdd.Capacity;
import dev.sigmax.rdd.Fold;
import dev.sigmax.rdd.JobNames;
import dev.sigmax.rdd.MergeTree;
import dev.sigmax.rdd.OrderedMerge;
import dev.sigmax.rdd.ReportedRdd;
import dev.sigmax.rdd.Runs;
import dev.sigmax.serial.Fields;
import dev.sigmax.solve.StateStore;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import dev.sigmax.stats.ColumnRanges;
import dev.sigmax.stats.Counts;
import dev.sigmax.stats.MatrixStats;
import dev.sigmax.stats.Shift;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;

/** Runs sweeps over a source's blocks as Spark jobs, counts them, and has each one confirmed. */
public final class Passes {
  /** The name of the pass for centring. */
  public static final String MEANS = "column means";

  private static final int SAMPLED_PARTITIONS = 4;

  public final Reading reading;
  public final RowSource source;
  public final Capacity capacity;
  public final Plan plan;
  private final Optional<Checkpoint> checkpoint;
  private final Tasks tasks;

  /** As the source cuts them, and in their runs. */
  private final ReportedRdd<Block> partitions;

  private ReportedRdd<Block> blocks;
  private final AtomicInteger count;
  private long rows;
  private Shift shift = Shift.NONE;

  /** Of the input itself, once its blocks have been shifted. */
  private Optional<Counts> unshifted = Optional.empty();

  /**
   * What they hold is released with the reading. The key, such as a question's, names a checkpoint.
   */
  public Passes(Reading reading, RowSource source, Plan plan, String key) {
    this(
        reading,
        source,
        plan,
        plan.tasks(),
        Checkpoint.begin(reading, key, source.description().columns().total, plan),
        new AtomicInteger(source.description().setupPasses()));
  }

  public static Passes withoutCheckpoint(Reading reading, RowSource source, Plan plan) {
    return new Passes(
        reading,
        source,
        plan,
        plan.tasks(),
        Optional.empty(),
        new AtomicInteger(source.description().setupPasses()));
  }

  /** Further passes of the same run, over other rows that are made of the earlier ones. */
  public Passes(Passes earlier, RowSource source) {
    this(
        earlier.reading,
        source,
        earlier.plan,
        Tasks.oneForEach(source.partitions()),
        earlier.checkpoint,
        earlier.count);
  }

  private Passes(
      Reading reading,
      RowSource source,
      Plan plan,
      Tasks tasks,
      Optional<Checkpoint> checkpoint,
      AtomicInteger count) {
    this.reading = reading;
    this.source = source;
    this.capacity = Capacity.of(reading.spark(), source.partitions());
    this.plan = plan;
    this.tasks = tasks;
    this.checkpoint = checkpoint;
    this.partitions = JobNames.during(reading.spark(), "Sigmax: read the rows", source::blocks);
    this.blocks = partitions.in(reading.runs(tasks));
    this.count = count;
  }

  /** Where there is centring, makes its pass, and shifts the blocks of all later ones. */
  public Attempt<Shift> centre(Centering centering) {
    if (centering == Centering.NONE) {
      return Attempt.done(Shift.NONE);
    }
    int cols = cols();
    return resumable(
            MEANS,
            some -> ColumnRanges.of(add -> Recycling.consume(some, add), cols),
            ColumnRanges::merge,
            ColumnRanges.VECTORS * Vectors.bytes(cols))
        .map(ranges -> shiftBy(ranges.shift(rows, centering), ranges, centering));
  }

  /** From the first block of a few partitions. That is no pass, and confirms nothing. */
  public Shift guessShift(Centering centering) {
    int cols = cols();
    Fold<Block, ColumnRanges> first =
        some ->
            ColumnRanges.of(
                add -> Stream.ofNullable(some.hasNext() ? some.next() : null).forEach(add), cols);
    return JobNames.during(
            reading.spark(),
            "Sigmax: guess the column means",
            () -> partitions.peek(SAMPLED_PARTITIONS, first))
        .stream()
        .reduce(ColumnRanges::merge)
        .orElseThrow()
        .shift(centering);
  }

  /**
   * Shifts the blocks of all later passes, given their ranges. The runs share the rows of zeros
   * that the blocks leave out.
   */
  public Shift shiftBy(Shift chosen, ColumnRanges ranges, Centering centering) {
    reading
        .notes()
        .warnOfNoise(source.description(), ranges.extremes(rows).nearlyConstant(centering));
    if (!chosen.isIdentity()) {
      Broadcast<Shift> sent = reading.share(chosen);
      long omitted = ranges.omittedRows(rows);
      int runs = blocks.partitions();
      blocks = blocks.map((index, some) -> sent.value().apply(some, (omitted + index) / runs));
    }
    unshifted = Optional.of(Counts.of(ranges));
    shift = chosen;
    return shift;
  }

  /** What has been done to the blocks. */
  public Shift shift() {
    return shift;
  }

  /** Those of the input itself, given the stats of the rows that the route worked on. */
  public Counts counts(MatrixStats stats) {
    // A transpose has a row for each column with an entry.
    Counts own =
        unshifted.orElseGet(
            () ->
                plan.slices() > 0
                    ? new Counts(stats.nonzeros(), (int) stats.shape().rows())
                    : Counts.of(stats));
    return source.description().complex()
        ? new Counts(reading.notes().complexEntries, own.usedCols() / 2)
        : own;
  }

  /** With a partition for each task, given one for each run. */
  public <E> ReportedRdd<E> byTask(ReportedRdd<E> runs) {
    return runs.in(Runs.consecutive(tasks.count()));
  }

  /** Keeps the rows from the next pass on. */
  public <E> ReportedRdd<E> cache(ReportedRdd<E> rdd, StorageLevel level) {
    reading.onClose(rdd.persist("Sigmax row blocks", level)::unpersist);
    return rdd;
  }

  /** Folds each partition into a value of about the given size, and merges those in order. */
  public <E, T> Attempt<T> aggregate(
      String purpose,
      ReportedRdd<E> rdd,
      Fold<E, T> fold,
      OrderedMerge.Merger<T> merger,
      double bytes) {
    return run(purpose, () -> rdd.reduce(OrderedMerge.of(fold, merger, bytes, capacity)));
  }

  /**
   * Folds each run of the blocks, and merges the values in order. A checkpoint stores them under
   * the name.
   */
  public <T extends Fields.State> Attempt<T> resumable(
      String name, Fold<Block, T> fold, OrderedMerge.Merger<T> merger, double bytes) {
    if (checkpoint.isEmpty()) {
      // A task's runs are a subtree of the tree over all runs, so a checkpoint changes no bit.
      ReportedRdd<T> values = blocks.map((run, some) -> List.of(fold.apply(some)).iterator());
      return aggregate(
          "find the " + name, byTask(values), own -> MergeTree.merge(own, merger), merger, bytes);
    }
    ResumablePass<T> pass =
        new ResumablePass<>(
            checkpoint.get(), name, blocks, OrderedMerge.of(fold, merger, bytes, capacity));
    count.addAndGet(pass.isDone() ? -1 : 0);
    return run("find the " + name, pass::finish);
  }

  /** Whether the checkpoint has any part of the pass with that name. */
  public boolean hasSaved(String name) {
    return checkpoint.filter(saved -> saved.hasPass(name)).isPresent();
  }

  /** A solver's state is saved only where each of its products is a pass. */
  public StateStore storeFor(Matrix matrix) {
    return checkpoint
        .filter(some -> plan.route() == Route.STREAM)
        .map(some -> some.storeFor(matrix, capacity))
        .orElse(StateStore.NONE);
  }

  /** Any job that sweeps the blocks once. */
  public <T> Attempt<T> run(String purpose, Supplier<T> job) {
    T result =
        JobNames.during(
            reading.spark(), "Sigmax pass " + count.incrementAndGet() + ": " + purpose, job);
    return source
        .confirm()
        .map(
            counted -> {
              rows = counted;
              return result;
            });
  }

  /** With a partition for each run. */
  public ReportedRdd<Block> blocks() {
    return blocks;
  }

  public int cols() {
    return source.shape().cols();
  }

  public int tasks() {
    return tasks.count();
  }

  public int count() {
    return count.get();
  }

  /** Known after the first pass. */
  public long rows() {
    return rows;
  }
}
