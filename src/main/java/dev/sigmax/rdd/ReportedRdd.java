package dev.sigmax.rdd;

import dev.sigmax.iterate.Iterators;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.spark.HashPartitioner;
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

  /** A step that reports, with the partitions on which it has reported a fault. */
  private record Reporter<R extends Serializable>(int partitions, Inbox<R> inbox, BitSet faulty) {
    /** A fault stands, even if another attempt did not meet it. */
    @SuppressWarnings("unchecked") // The step's number says whose report it is.
    void receive(TaskReport report) {
      if (!faulty.get(report.partition)) {
        faulty.set(report.partition, report.faulty);
        inbox.receive(report.partition, (R) report.content());
      }
    }
  }

  private final JavaRDD<Element<T>> items;
  private final Map<Long, Reporter<?>> reporters;

  private ReportedRdd(JavaRDD<Element<T>> items, Map<Long, Reporter<?>> reporters) {
    this.items = items;
    this.reporters = reporters;
  }

  /** The first step, on an ordinary RDD. */
  public static <E, T, R extends Serializable> ReportedRdd<T> read(
      JavaRDD<E> rdd, Inbox<R> inbox, Step<E, Output<T, R>> step) {
    long id = STEPS.incrementAndGet();
    return new ReportedRdd<>(
        rdd.mapPartitionsWithIndex(
            (partition, elements) -> pack(id, partition, step.apply(partition, elements), List::of),
            false),
        Map.of(id, new Reporter<>(rdd.getNumPartitions(), inbox, new BitSet())));
  }

  /** A further step with a report of its own. */
  public <U, R extends Serializable> ReportedRdd<U> map(
      Inbox<R> inbox, Step<T, Output<U, R>> step) {
    long id = STEPS.incrementAndGet();
    Map<Long, Reporter<?>> all = new HashMap<>(reporters);
    all.put(id, new Reporter<>(partitions(), inbox, new BitSet()));
    return new ReportedRdd<>(
        items.mapPartitionsWithIndex(
            (partition, some) -> {
              Element.Unpacker<T> input = new Element.Unpacker<>(some);
              return pack(id, partition, step.apply(partition, input.values), input::reports);
            },
            false),
        all);
  }

  /** A further step that has nothing to report. */
  public <U> ReportedRdd<U> map(Step<T, Iterator<U>> step) {
    return new ReportedRdd<>(
        items.mapPartitionsWithIndex(
            (partition, some) -> {
              Element.Unpacker<T> input = new Element.Unpacker<>(some);
              return Element.pack(step.apply(partition, input.values), input::reports);
            },
            false),
        reporters);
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
    return new ReportedRdd<>(
        items
            .flatMapToPair(item -> item.divide(partitions, divider))
            .partitionBy(new HashPartitioner(partitions))
            .values(),
        reporters);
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
    return this;
  }

  public void unpersist() {
    items.unpersist(false);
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

  /** For large values whose order doesn't matter. Executors do most of the merging. */
  public <U> U treeReduce(Fold<T, U> fold, OrderedMerge.Merger<U> merger) {
    Fold<Element<T>, Folded<U>> folding = Folded.folding(fold);
    return whole(
        items
            .mapPartitions(some -> List.of(folding.apply(some)).iterator())
            .treeReduce(Folded.merging(merger)::apply, 3));
  }

  public <U> U reduce(OrderedMerge<T, U> merge) {
    boolean cached = !items.getStorageLevel().equals(StorageLevel.NONE());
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
        merge.cores());
  }

  private <U> U whole(Folded<U> result) {
    deliverAll(result.reports);
    return result.value;
  }

  private void deliverAll(List<TaskReport> reports) {
    long heard =
        reports.stream().map(report -> Map.entry(report.step, report.partition)).distinct().count();
    if (heard != reporters.values().stream().mapToLong(Reporter::partitions).sum()) {
      throw new IllegalStateException("A pass ended without a report from every partition.");
    }
    deliver(reports);
  }

  private void deliver(List<TaskReport> reports) {
    reports.forEach(report -> Objects.requireNonNull(reporters.get(report.step)).receive(report));
  }
}
