package dev.sigmax.route;

import dev.sigmax.Route;
import dev.sigmax.exec.Exchange;
import dev.sigmax.exec.Passes;
import dev.sigmax.kernel.Kernels;
import dev.sigmax.kernel.Shipment;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.Recycling;
import dev.sigmax.kernel.gram.FloatGram;
import dev.sigmax.kernel.gram.Triangle;
import dev.sigmax.kernel.tile.TileProducts;
import dev.sigmax.matrix.Matrix;
import dev.sigmax.operator.GramOperator;
import dev.sigmax.options.Centering;
import dev.sigmax.plan.Costs;
import dev.sigmax.plan.Plan;
import dev.sigmax.plan.Shape;
import dev.sigmax.plan.Tasks;
import dev.sigmax.rdd.Capacity;
import dev.sigmax.rdd.FoldWith;
import dev.sigmax.solve.SinglePrecision;
import dev.sigmax.source.Attempt;
import dev.sigmax.stats.GramSum;
import dev.sigmax.stats.MomentSum;
import dev.sigmax.stats.Moments;
import dev.sigmax.stats.Shift;
import dev.sigmax.stats.ShiftedSum;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.apache.spark.broadcast.Broadcast;

/** One pass forms M = AᵀA and caches nothing. The driver does the rest, and proves its bound. */
public final class GramRoute {
  private static final String IN_DOUBLE = "Gram matrix";
  private static final String AND_MEANS = " and means";
  private static final double LEAST_SAVED_SECONDS = 0.15;
  private static final double CAUTION = 1.5;

  /**
   * A task takes up to this many bytes, or this many triangles' worth. Larger ones would lose much
   * with their executor.
   */
  private static final double MOST_TASK_BYTES = 0x1p30;

  private static final int MOST_TASK_TRIANGLES = 256;

  /** A triangle below this size travels more cheaply than a cached partition would. */
  private static final double SMALL_TRIANGLE_BYTES = 0x1p21;

  private GramRoute() {}

  public static Tasks tasks(Planner task) {
    double triangle = Triangle.bytes(task.matrix().shape().cols());
    return task.scattered && triangle < SMALL_TRIANGLE_BYTES
        ? Tasks.oneForEach(task.partitions().count())
        : task.tasks(Math.max(MOST_TASK_BYTES, MOST_TASK_TRIANGLES * triangle));
  }

  /** A result is held as objects and twice as bytes; a merge holds a second one. */
  public static Footprint footprint(Shape shape, Capacity capacity) {
    double m = Triangle.bytes(shape.cols());
    return new Footprint(shape, capacity, 4 * m, 4 * m, m, 0);
  }

  static Candidate of(Planner task) {
    Shape shape = task.matrix().shape();
    int n = shape.cols();
    Tasks tasks = tasks(task);
    double seconds =
        Costs.JOB_SECONDS
            + Costs.forming(shape) / Math.min(tasks.count(), task.capacity().cores())
            + Costs.shipping(Triangle.bytes(n)) * task.capacity().waves(tasks.count())
            + Costs.ITERATIONS * Costs.gramProduct(n)
            + Costs.cholesky(n);
    // Single precision halves the arithmetic, but takes a second pass, and may be in vain.
    double secondPass = Costs.secondPass(shape, task.matrix().cellSeconds()) + LEAST_SAVED_SECONDS;
    boolean single =
        shape.isDense()
            && !task.matrix().complex()
            && Costs.forming(shape) / 2 > CAUTION * secondPass
            && !task.question().choosesCount()
            && SinglePrecision.canServe(task.question().count(), n)
            && FloatGram.isFaster();
    return new Candidate(
        Plan.of(Route.GRAM, task.partitions(), tasks).with(Costs.WIDTHS.get(0), single),
        "one pass to form A'A costs less than a pass for each iteration",
        footprint(shape, task.capacity()),
        n,
        seconds,
        Double.POSITIVE_INFINITY,
        true,
        passes -> prepare(passes, task.question().options().centering()));
  }

  private static Attempt<Matrix> prepare(Passes passes, Centering centering) {
    // With centring, the earlier pass must be had again for its shift.
    boolean single =
        passes.plan.singlePrecision()
            && (centering != Centering.NONE || !passes.hasSaved(IN_DOUBLE));
    return centredSum(passes, centering, single)
        .map(
            sum -> {
              GramOperator operator = single ? rough(passes, sum, centering) : sum.operator();
              return Matrix.of(
                  passes.source.description(),
                  passes.rows(),
                  sum.stats(),
                  operator,
                  TileSweeps.uncached(passes, sum.stats().scale()),
                  centering);
            });
  }

  /** With an M in single precision. Each of its products reads the input again. */
  private static GramOperator rough(Passes passes, GramSum rough, Centering centering) {
    int scale = rough.stats().scale();
    FoldWith<Block, Shipment, Shipment> task =
        (some, x) -> {
          TileProducts sum = new TileProducts(Kernels.best(), x.vectors());
          Recycling.consume(some, block -> sum.add(block.scaled(-scale)));
          return new Shipment(sum.finish());
        };
    GramOperator.Products products = x -> new Exchange(passes).multiply(passes.blocks(), x, task);
    Supplier<Attempt<GramSum>> again = () -> sum(passes, centering, /* single= */ false);
    return rough
        .stats()
        .operator(products, rough.productChain(), false, OptionalDouble.empty())
        .with(
            Optional.of(rough.formed()),
            Optional.of(() -> passes.reading.again(passes.source.name(), again).operator()));
  }

  /**
   * In one pass. The means and the ranges come with them, unless they are not needed and there is
   * no centring.
   */
  public static Attempt<Moments> moments(Passes passes, Centering centering, boolean needsRanges) {
    int cols = passes.cols();
    // The checkpoint of an earlier release has sums without ranges.
    if (!needsRanges
        && (centering == Centering.NONE
            || passes.hasSaved(Passes.MEANS)
            || passes.hasSaved(IN_DOUBLE + AND_MEANS))) {
      return centredSum(passes, centering, /* single= */ false)
          .map(
              sum ->
                  Moments.of(
                      sum, passes.shift(), passes.rows(), passes.counts(sum.stats()).nonzeros()));
    }
    return passes
        .resumable(
            "moments", blocks -> MomentSum.of(blocks, cols), Moments::merge, Triangle.bytes(cols))
        .map(sum -> sum.filledUp(passes.rows(), new double[cols]));
  }

  /**
   * Of the blocks after their shift, where there is centring. That is a guess from a few rows,
   * which the same pass checks. Only a poor one takes a second pass, with the true means.
   */
  private static Attempt<GramSum> centredSum(Passes passes, Centering centering, boolean single) {
    if (centering == Centering.NONE || passes.hasSaved(Passes.MEANS)) {
      return passes.centre(centering).then(shift -> sum(passes, centering, single));
    }
    int cols = passes.cols();
    Shift guess = passes.guessShift(centering);
    Broadcast<Shift> sent = passes.reading.share(guess);
    return passes
        .resumable(
            nameOf(single) + AND_MEANS,
            blocks -> new ShiftedSum(blocks, cols, sent.value(), centering, single),
            ShiftedSum::merge,
            Triangle.bytes(cols))
        .then(
            both -> {
              boolean good = both.suffices(guess, passes.rows(), centering);
              passes.shiftBy(
                  good ? guess : both.ranges.shift(passes.rows(), centering),
                  both.ranges,
                  centering);
              return good ? Attempt.done(both.gram) : sum(passes, centering, single);
            });
  }

  private static String nameOf(boolean single) {
    return IN_DOUBLE + (single ? " in single precision" : "");
  }

  private static Attempt<GramSum> sum(Passes passes, Centering centering, boolean single) {
    int cols = passes.cols();
    return passes.resumable(
        nameOf(single),
        blocks -> GramSum.consuming(blocks, cols, centering, single),
        GramSum::merge,
        Triangle.bytes(cols));
  }
}
