package dev.sigmax.rdd;

import dev.sigmax.iterate.Iterators;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * An RDD whose partitions also hold the reports of the tasks that made them.
 *
 * <p>A report is cached, shuffled and returned with its data, so no job can use the one without the
 * other. An accumulator would lose it whenever an attempt fails after it has filled the cache.
 */
public final class ReportedRdd<T> {
  private static final AtomicLong STEPS = new AtomicLong();

  /** Makes something of a partition, inside a task. */
  @FunctionalInterface
  public interface Step<E, O> extends Serializable {
    O apply(int partition, Iterator<E> elements);
  }

  /** A step's values, and its report, which is taken after the last of them. */
  public record Output<T, R>(Iterator<T> values, Supplier<R> report, BooleanSupplier faulty) {
    public Output(Iterator<T> values, Supplier<R> report) {
      this(values, report, () -> false);
    }
  }

  /** Takes a step's report on each partition, on the driver, whenever a job has used that. */
  @FunctionalInterface
  public interface Inbox<R extends Serializable> {
    void receive(int partition, R report);
  }

  /** Cuts a value into shares, each with the partition that it goes to. */
  @FunctionalInterface
  public interface Divider<T> extends Serializable {
    Iterator<Tuple2<Integer, T>> divide(T value);
  }

  private final JavaRDD<Element<T>> items;
  private final Map<Long, Reporter<?>> reporters;

  /**
   * Whether it is made from a cache by no shuffle but its own, which can then go after each job.
   */
  private boolean cached;

  private ReportedRdd(JavaRDD<Element<T>> items, Map<Long, Reporter<?>> reporters) {
    this.items = items;
    this.reporters = reporters;
  }

  /** The first step, on an ordinary RDD. */
  public static <E, T, R extends Serializable> ReportedRdd<T> read(
      JavaRDD<E> rdd, Inbox<R> inbox, Step<E, Output<T, R>> step) {
    long id = STEPS.incrementAndGet();
    return new ReportedRdd<>(
        PartitionMap.of(
            rdd,
            (partition, elements) ->
                pack(id, partition, step.apply(partition, elements), List::of)),
        Map.of(id, new Reporter<>(rdd.getNumPartitions(), inbox)));
  }

  /** A further step with a report of its own. */
  public <U, R extends Serializable> ReportedRdd<U> map(
      Inbox<R> inbox, Step<T, Output<U, R>> step) {
    long id = STEPS.incrementAndGet();
    Map<Long, Reporter<?>> all = new HashMap<>(reporters);
    all.put(id, new Reporter<>(partitions(), inbox));
    return new ReportedRdd<>(
        PartitionMap.of(
            items,
            (partition, some) -> {
              Element.Unpacker<T> input = new Element.Unpacker<>(some);
              return pack(id, partition, step.apply(partition, input.values), input::reports);
            }),
        all);
  }

  /** A further step that has nothing to report. */
  public <U> ReportedRdd<U> map(Step<T, Iterator<U>> step) {
    return narrowly(
        PartitionMap.of(
            items,
            (partition, some) -> {
              Element.Unpacker<T> input = new Element.Unpacker<>(some);
              return Element.pack(step.apply(partition, input.values), input::reports);
            }));
  }

  /** A step that may leave values untaken. Nothing that is made of it confirms anything. */
  public <U> ReportedRdd<U> mapUnreported(Step<T, Iterator<U>> step) {
    return new ReportedRdd<>(
        PartitionMap.of(
            items,
            (partition, some) ->
                Element.pack(step.apply(partition, new Element.Unpacker<>(some).values), List::of)),
        Map.of());
  }

  /** With a partition for each run. */
  public ReportedRdd<T> in(Runs runs) {
    return narrowly(runs.of(items));
  }

  private <U> ReportedRdd<U> narrowly(JavaRDD<Element<U>> others) {
    ReportedRdd<U> made = new ReportedRdd<>(others, reporters);
    made.cached = cached;
    return made;
  }

  private static <T, R extends Serializable> Iterator<Element<T>> pack(
      long step, int partition, Output<T, R> output, Supplier<List<TaskReport>> earlier) {
    return Element.pack(
        output.values(),
        () -> {
          List<TaskReport> reports = new ArrayList<>(earlier.get());
          reports.add(
              new TaskReport(
                  step, partition, output.faulty().getAsBoolean(), output.report().get()));
          return reports;
        });
  }

  public ReportedRdd<T> shuffle(int partitions, Divider<T> divider) {
    JavaRDD<Tuple2<Integer, Element<T>>> shares =
        PartitionMap.of(
            items,
            (partition, some) -> Iterators.flatMap(some, item -> item.divide(partitions, divider)));
    JavaRDD<Tuple2<Integer, Element<T>>> moved =
        JavaRDD.fromRDD(
            JavaPairRDD.fromJavaRDD(shares).partitionBy(new HashPartitioner(partitions)).rdd(),
            shares.classTag());
    return new ReportedRdd<>(
        PartitionMap.of(moved, (partition, some) -> Iterators.map(some, Tuple2::_2)), reporters);
  }

  public ReportedRdd<T> union(ReportedRdd<T> below) {
    Map<Long, Reporter<?>> all = new HashMap<>(reporters);
    all.putAll(below.reporters);
    return new ReportedRdd<>(items.union(below.items), all);
  }

  public int partitions() {
    return items.getNumPartitions();
  }

  public ReportedRdd<T> persist(String name, StorageLevel level) {
    items.setName(name).persist(level);
    cached = !level.equals(StorageLevel.NONE());
    return this;
  }

  public void unpersist() {
    items.unpersist(false);
  }

  /** For jobs that are not ours, once a pass has confirmed the values. */
  public JavaRDD<T> values() {
    return PartitionMap.of(items, (partition, some) -> new Element.Unpacker<>(some).values);
  }

  public List<T> collect() {
    return foldEach(Iterators::toList).stream().flatMap(List::stream).toList();
  }

  /** A value for each partition, in their order. */
  public <U> List<U> foldEach(Fold<T, U> fold) {
    List<Folded<U>> results = FoldJob.run(items, Folded.folding(fold));
    deliverAll(results.stream().flatMap(result -> result.reports.stream()).toList());
    return results.stream().map(result -> result.value).toList();
  }

  /** The same for one use of a shuffle, whose files are then removed if that is safe. */
  <U> List<U> foldShuffled(int partitions, Divider<T> divider, Fold<T, U> fold) {
    ReportedRdd<T> shuffled = shuffle(partitions, divider);
    try {
      return shuffled.foldEach(fold);
    } finally {
      if (cached) {
        shuffled.items.rdd().cleanShuffleDependencies(false);
      }
    }
  }

  /**
   * What a function makes of the start of up to that many partitions, evenly spaced. No report is
   * heard.
   */
  public <U> List<U> peek(int most, Fold<T, U> look) {
    long all = partitions();
    return FoldJob.run(
        FoldJob.some(items, at -> at * (long) most % all < most),
        some -> look.apply(new Element.Unpacker<>(some).values));
  }

  public <U> U reduce(OrderedMerge<T, U> merge) {

    return whole(withReports(merge).reduce(items, cached));
  }

  /** A part of a pass, as {@link OrderedMerge#reduceRange} takes it. */
  public <U> U reduceRange(OrderedMerge<T, U> merge, int first, int count) {
    Folded<U> result = withReports(merge).reduceRange(items, first, count);
    deliver(result.reports);
    return result.value;
  }

  private <U> OrderedMerge<Element<T>, Folded<U>> withReports(OrderedMerge<T, U> merge) {
    return new OrderedMerge<>(
        Folded.folding(merge.fold()),
        Folded.merging(merge.merger()),
        merge.atOnce(),
        merge.intake(),
        merge.cores());
  }

  private <U> U whole(Folded<U> result) {
    deliverAll(result.reports);
    return result.value;
  }

  private void deliverAll(List<TaskReport> reports) {
    long heard =
        reports.stream().map(report -> Map.entry(report.step, report.partition)).distinct().count();
    if (heard != reporters.values().stream().mapToLong(reporter -> reporter.partitions).sum()) {
      throw new IllegalStateException("A pass ended without a report from every partition.");
    }
    deliver(reports);
  }

  private void deliver(List<TaskReport> reports) {
    reports.forEach(report -> Objects.requireNonNull(reporters.get(report.step)).receive(report));
  }
}
