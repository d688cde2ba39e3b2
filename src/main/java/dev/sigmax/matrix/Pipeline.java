package dev.sigmax.matrix;

import dev.sigmax.norm.Solution;
import java.util.Optional;
import java.util.OptionalLong;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * From a source of row blocks to the norm, on Spark: choose a route, make its first pass, solve.
 */
public final class Pipeline {
  private Pipeline() {}

  /** It refuses what a run would refuse before its first pass. */
  public static Forecast explain(JavaSparkContext spark, RowSource source, Request request) {
    Capacity capacity = Capacity.of(spark, source.partitions());
    Plan plan = plan(source, request, capacity);
    Footprint footprint = plan.route().footprint(source.shape(), source.partitions());
    int before =
        source.description().setupPasses() + (request.centering() == Centering.NONE ? 0 : 1);
    return new Forecast(
        source.description(),
        plan.route().name(),
        plan.reason(),
        source.partitions(),
        before + plan.route().passes(),
        footprint.driverHeap(capacity),
        footprint.taskHeap(),
        footprint.cache(),
        capacity);
  }

  private static Plan plan(RowSource source, Request request, Capacity capacity) {
    Plan plan = Plan.choose(request.route(), source, capacity);
    request.check(source.description(), plan.route().dimension(source.shape()));
    return plan;
  }

  public static Estimate run(
      JavaSparkContext spark, RowSource source, Request request, Checkpoint.Opener checkpoints) {
    long began = System.nanoTime();
    Description description = source.description();
    Capacity capacity = Capacity.of(spark, source.partitions());
    Plan plan = plan(source, request, capacity);
    Optional<Checkpoint> checkpoint =
        checkpoints.open(
            plan.route().name() + " " + source.partitions() + " " + source.shape().cols());
    try (Passes passes = new Passes(spark, source, capacity, checkpoint)) {
      OptionalLong nonzeros = shift(passes, request.centering());
      Prepared prepared = plan.route().prepare(passes, request.centering());
      long read = System.nanoTime();
      Solution solution = request.solve(source.name(), prepared);
      Facts facts =
          new Facts(
              passes.rows(),
              passes.cols(),
              nonzeros.orElse(prepared.census().nonzeros()),
              prepared.frobeniusSquared(),
              prepared.scale());
      return new Estimate(
          solution,
          description,
          source instanceof ComplexSource complex ? complex.factsOf(facts) : facts,
          new Effort(
              plan.route().name(),
              plan.reason(),
              prepared.census().whyScalar(),
              passes.partitions(),
              passes.count(),
              (read - began) / 1e9,
              (System.nanoTime() - read) / 1e9));
    }
  }

  /** Where there is centring: makes its pass, and returns the nonzeros as they were before it. */
  private static OptionalLong shift(Passes passes, Centering centering) {
    if (centering == Centering.NONE) {
      return OptionalLong.empty();
    }
    int cols = passes.cols();
    ColumnRanges ranges =
        passes.resumable(
            "column means",
            blocks -> ColumnRanges.of(blocks, cols),
            ColumnRanges::merge,
            ColumnRanges.VECTORS * Footprint.vectorBytes(cols));
    passes.shift(ranges.shift(passes.rows(), centering), ranges.omittedRows(passes.rows()));
    return OptionalLong.of(ranges.nonzeros());
  }
}
