package dev.sigmax.exec;

import dev.sigmax.kernel.Shipment;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.rdd.Capacity;
import dev.sigmax.rdd.FoldWith;
import dev.sigmax.rdd.MergeTree;
import dev.sigmax.rdd.OrderedMerge;
import dev.sigmax.rdd.ReportedRdd;
import dev.sigmax.rdd.SameJvm;
import dev.sigmax.rdd.SlicedSum;
import dev.sigmax.source.Attempt;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.spark.broadcast.Broadcast;

/** The later passes of a run, which send the tasks a value from the driver and bring back a sum. */
public record Exchange(Passes passes) {
  private static final String MULTIPLY = "multiply";

  /**
   * Folds each partition with x into a value of about the given size, and merges those in order.
   */
  public <E, X, T> T aggregate(
      String purpose,
      ReportedRdd<E> rdd,
      X x,
      FoldWith<E, X, T> fold,
      OrderedMerge.Merger<T> merger,
      double bytes) {
    return sharing(
        x,
        shared ->
            passes.aggregate(
                purpose, rdd, some -> fold.apply(some, shared.value()), merger, bytes));
  }

  /**
   * The sums of what each task makes of its runs and some vectors. They are as many and as long as
   * those, and have the same bits by each way.
   */
  public <E> double[][] multiply(
      ReportedRdd<E> runs, double[][] vectors, FoldWith<E, Shipment, Shipment> products) {
    ReportedRdd<E> rdd = passes.byTask(runs);
    Shipment x = new Shipment(vectors);
    Capacity capacity = passes.capacity;
    int tasks = passes.tasks();
    int cols = passes.cols();
    double bytes = vectors.length * Vectors.bytes(cols);
    if (capacity.local() && tasks <= capacity.cores() && tasks * bytes <= capacity.maxResult()) {
      return again(
              () ->
                  passes.run(
                      MULTIPLY,
                      () ->
                          MergeTree.merge(
                              SameJvm.each(rdd, x, products).iterator(), Shipment::add)))
          .vectors();
    }
    if (tasks <= Math.max(1, Math.min(capacity.intake(bytes), capacity.resultsAtOnce(bytes)))) {
      return aggregate(MULTIPLY, rdd, x, products, Shipment::add, bytes).vectors();
    }
    return sharing(
        x,
        shared ->
            passes.run(
                MULTIPLY,
                () ->
                    SlicedSum.of(
                        rdd, some -> products.apply(some, shared.value()), vectors.length, cols)));
  }

  /** What each task makes of x, in the tasks' order. */
  public <E> List<Shipment> each(
      String purpose, ReportedRdd<E> rdd, Shipment x, FoldWith<E, Shipment, Shipment> fold) {
    return passes.capacity.local()
        ? again(() -> passes.run(purpose, () -> SameJvm.each(rdd, x, fold)))
        : sharing(
            x,
            shared ->
                passes.run(purpose, () -> rdd.foldEach(some -> fold.apply(some, shared.value()))));
  }

  /** Any pass, with x sent to the executors for as long as that takes. */
  public <X, T> T sharing(X x, Function<Broadcast<X>, Attempt<T>> pass) {
    Broadcast<X> shared = passes.reading.spark().broadcast(x);
    try {
      return again(() -> pass.apply(shared));
    } finally {
      shared.destroy();
    }
  }

  private <T> T again(Supplier<Attempt<T>> pass) {
    return passes.reading.again(passes.source.name(), pass);
  }
}
