package dev.sigmax.matrix;

import dev.sigmax.norm.Solution;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * From a source of row blocks to the norm, on Spark: choose a route, make its first pass, solve.
 */
public final class Pipeline {
  /** A summary of this many columns takes 70 MB. */
  private static final int MOST_SUMMARY_COLS = 4096;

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
      JavaSparkContext spark, RowSource source, Request asked, Checkpoint.Opener checkpoints) {
    Request request = asked.suiting(source.description());
    long began = System.nanoTime();
    Description description = source.description();
    Capacity capacity = Capacity.of(spark, source.partitions());
    Plan plan = plan(source, request, capacity);
    Optional<Checkpoint> checkpoint =
        checkpoints.open(
            plan.route().name() + " " + source.partitions() + " " + source.shape().cols());
    try (Passes passes = new Passes(spark, source, capacity, checkpoint)) {
      Optional<Shifted> shifted = shift(passes, request.centering());
      Prepared prepared = plan.route().prepare(passes, request.centering());
      long read = System.nanoTime();
      Solution solution = request.solve(source.name(), prepared);
      Facts facts =
          new Facts(
              passes.rows(),
              passes.cols(),
              shifted.map(Shifted::nonzeros).orElse(prepared.census().nonzeros()),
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

  /** Why a matrix can have no {@link Summary}, as the end of a sentence. */
  public static Optional<String> whyNoSummary(
      JavaSparkContext spark, RowSource source, Request request) {
    int cols = source.shape().cols();
    if (source.description().complex()) {
      return Optional.of("a complex matrix has no summary.");
    }
    if (cols > MOST_SUMMARY_COLS && !request.route().equals(Optional.of("gram"))) {
      return Optional.of(cols + " columns are too many to keep a Gram matrix for each.");
    }
    return new GramRoute()
        .obstacle(source.shape(), source.partitions(), Capacity.of(spark, source.partitions()))
        .map(obstacle -> "a Gram matrix " + obstacle + ".");
  }

  public static Summary summarize(
      JavaSparkContext spark,
      RowSource source,
      Centering centering,
      Checkpoint.Opener checkpoints) {
    Optional<Checkpoint> checkpoint =
        checkpoints.open("summary " + source.partitions() + " " + source.shape().cols());
    try (Passes passes =
        new Passes(spark, source, Capacity.of(spark, source.partitions()), checkpoint)) {
      Optional<Shifted> shifted = shift(passes, centering);
      GramSum sum = GramRoute.sum(passes, centering);
      Request.requireFinite(source.name(), sum.census());
      Shift shift = shifted.map(Shifted::shift).orElse(new Shift(new double[0], new double[0]));
      long nonzeros = shifted.map(Shifted::nonzeros).orElse(sum.census().nonzeros());
      return new Summary(
          centering,
          passes.rows(),
          nonzeros,
          source.description().columnNames(),
          List.of(),
          List.of(),
          new Summary.Sums(passes.cols(), shift, sum));
    }
  }

  /** The nonzeros are those before the shift. */
  private record Shifted(Shift shift, long nonzeros) {}

  /** Where there is centring, makes its pass. */
  private static Optional<Shifted> shift(Passes passes, Centering centering) {
    if (centering == Centering.NONE) {
      return Optional.empty();
    }
    int cols = passes.cols();
    ColumnRanges ranges =
        passes.resumable(
            "column means",
            blocks -> ColumnRanges.of(blocks, cols),
            ColumnRanges::merge,
            ColumnRanges.VECTORS * Footprint.vectorBytes(cols));
    Shift shift = ranges.shift(passes.rows(), centering);
    passes.shift(shift, ranges.omittedRows(passes.rows()));
    return Optional.of(new Shifted(shift, ranges.nonzeros()));
  }
}
