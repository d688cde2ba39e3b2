package dev.sigmax.route;

import dev.sigmax.Route;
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
import dev.sigmax.rdd.Capacity;
import dev.sigmax.solve.SinglePrecision;
import dev.sigmax.source.Attempt;
import dev.sigmax.stats.GramSum;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** One pass forms M = AᵀA and caches nothing. The driver does the rest, and proves its bound. */
public final class GramRoute {
  private static final String IN_DOUBLE = "Gram matrix";
  private static final double LEAST_SAVED_SECONDS = 0.15;
  private static final double CAUTION = 1.5;

  private GramRoute() {}

  /** A result is held as objects and twice as bytes; a merge holds a second one. */
  public static Footprint footprint(Shape shape, Capacity capacity) {
    double m = Triangle.bytes(shape.cols());
    return new Footprint(shape, capacity, 4 * m, 4 * m, m, 0);
  }

  static Candidate of(Planner task) {
    Shape shape = task.matrix().shape();
    int n = shape.cols();
    int partitions = task.partitions().count();
    double seconds =
        Costs.JOB_SECONDS
            + Costs.forming(shape) / Math.min(partitions, task.capacity().cores())
            + Costs.shipping(Triangle.bytes(n)) * task.capacity().waves(partitions)
            + Costs.ITERATIONS * Costs.gramProduct(n)
            + Costs.cholesky(n);
    // Single precision halves the arithmetic, but takes a second pass, and may be in vain.
    double secondPass = Costs.secondPass(shape, task.matrix().cellSeconds()) + LEAST_SAVED_SECONDS;
    boolean single =
        shape.isDense()
            && !task.matrix().complex()
            && Costs.forming(shape) / 2 > CAUTION * secondPass
            && SinglePrecision.canServe(task.question().count(), n)
            && FloatGram.isFaster();
    return new Candidate(
        new Plan(Route.GRAM, task.partitions(), 0, Costs.WIDTHS.get(0), single),
        "one pass to form A'A costs less than a pass for each iteration",
        footprint(shape, task.capacity()),
        n,
        seconds,
        Double.POSITIVE_INFINITY,
        true,
        passes -> prepare(passes, task.question().options().centering()));
  }

  private static Attempt<Matrix> prepare(Passes passes, Centering centering) {
    boolean single = passes.plan.singlePrecision() && !passes.hasSaved(IN_DOUBLE);
    return sum(passes, centering, single)
        .map(
            sum -> {
              GramOperator operator = single ? rough(passes, sum, centering) : sum.operator();
              return Matrix.of(
                  passes.source.description(), passes.rows(), sum.stats(), operator, centering);
            });
  }

  /** With an M in single precision. Each of its products reads the input again. */
  private static GramOperator rough(Passes passes, GramSum rough, Centering centering) {
    int scale = rough.stats().scale();
    Passes.FoldWith<Block, Shipment, Shipment> task =
        (some, x) -> {
          TileProducts sum = new TileProducts(Kernels.best(), x.vectors());
          Recycling.consume(some, block -> sum.add(block.scaled(-scale)));
          return new Shipment(sum.finish());
        };
    GramOperator.Products products = x -> StreamOperator.multiply(passes, passes.blocks(), x, task);
    Supplier<Attempt<GramSum>> again = () -> sum(passes, centering, /* single= */ false);
    return rough
        .stats()
        .operator(products, rough.productChain(), false, OptionalDouble.empty())
        .with(
            Optional.of(rough.formed()),
            Optional.of(() -> passes.reading.again(passes.source.name(), again).operator()));
  }

  public static Attempt<GramSum> sum(Passes passes, Centering centering, boolean single) {
    int cols = passes.cols();
    return passes.resumable(
        IN_DOUBLE + (single ? " in single precision" : ""),
        blocks -> GramSum.consuming(blocks, cols, centering, single),
        GramSum::merge,
        Triangle.bytes(cols));
  }
}
