package dev.sigmax.route;

import dev.sigmax.Route;
import dev.sigmax.exec.Passes;
import dev.sigmax.kernel.Kernels;
import dev.sigmax.kernel.block.Recycling;
import dev.sigmax.kernel.gram.FloatGram;
import dev.sigmax.kernel.gram.Triangle;
import dev.sigmax.kernel.tile.TileProducts;
import dev.sigmax.matrix.Description;
import dev.sigmax.matrix.Matrix;
import dev.sigmax.matrix.RowOperator;
import dev.sigmax.operator.FormedGram;
import dev.sigmax.operator.GramOperator;
import dev.sigmax.options.Centering;
import dev.sigmax.plan.Costs;
import dev.sigmax.plan.Plan;
import dev.sigmax.plan.Shape;
import dev.sigmax.question.Question;
import dev.sigmax.rdd.Capacity;
import dev.sigmax.rdd.Shipment;
import dev.sigmax.solve.SinglePrecision;
import dev.sigmax.source.Attempt;
import dev.sigmax.stats.GramSum;
import java.util.Optional;
import java.util.function.Supplier;

/** One pass forms M = AᵀA and caches nothing. The driver does the rest, and proves its bound. */
public final class GramRoute implements RouteStrategy {
  private static final String IN_DOUBLE = "Gram matrix";

  private static final double LEAST_SAVED_SECONDS = 0.15;
  private static final double CAUTION = 1.5;

  @Override
  public Route route() {
    return Route.GRAM;
  }

  @Override
  public String merit() {
    return "one pass to form A'A costs less than a pass for each iteration";
  }

  @Override
  public Footprint footprint(Shape shape, int partitions) {
    // A result is held as objects and twice as bytes; a merge holds a second one.
    double m = Triangle.bytes(shape.cols());
    return new Footprint(shape, 4 * m, 4 * m, m, 0);
  }

  @Override
  public boolean formsGram(Shape shape, Capacity capacity) {
    return true;
  }

  @Override
  public double seconds(Shape shape, int partitions, Capacity capacity) {
    return Costs.JOB_SECONDS
        + Costs.forming(shape) / Math.min(partitions, capacity.cores())
        + Costs.shipping(Triangle.bytes(shape.cols())) * capacity.waves(partitions)
        + Costs.ITERATIONS * Costs.gramProduct(shape.cols())
        + Costs.cholesky(shape.cols());
  }

  /** Single precision halves the arithmetic, but takes a second pass, and may be in vain. */
  @Override
  public Plan plan(
      Question question, Description matrix, Plan.Partitions partitions, Capacity capacity) {
    Shape shape = matrix.shape();
    boolean single =
        shape.isDense()
            && !matrix.complex()
            && FloatGram.isFaster()
            && SinglePrecision.canServe(question.count(), shape.cols())
            && Costs.forming(shape) / 2
                > CAUTION * (Costs.secondPass(shape, matrix.cellSeconds()) + LEAST_SAVED_SECONDS);
    return new Plan(route(), partitions, 0, Costs.WIDTHS.get(0), single);
  }

  @Override
  public Attempt<Matrix> prepare(Passes passes, Question question) {
    Centering centering = question.options().centering();
    Description matrix = passes.source.description();
    if (passes.hasSaved(IN_DOUBLE) || !passes.plan.singlePrecision()) {
      return sum(passes, centering)
          .map(sum -> Matrix.of(matrix, passes.rows(), sum.stats(), sum.operator(), centering));
    }
    int cols = passes.cols();
    return passes
        .resumable(
            "Gram matrix in single precision",
            blocks -> GramSum.inSinglePrecision(blocks, cols, centering),
            GramSum::merge,
            Triangle.bytes(cols))
        .map(
            rough ->
                Matrix.of(
                    matrix,
                    passes.rows(),
                    rough.stats(),
                    new Rough(passes, rough, centering),
                    centering));
  }

  /** With an M in single precision. Each of its products reads the input again. */
  private static final class Rough extends RowOperator {
    private final Passes passes;
    private final GramSum rough;
    private final Centering centering;

    Rough(Passes passes, GramSum rough, Centering centering) {
      super(rough.stats(), rough.productChain(), false);
      this.passes = passes;
      this.rough = rough;
      this.centering = centering;
    }

    @Override
    public double[][] times(double[]... vectors) {
      int scale = rough.stats().scale();
      return StreamOperator.multiply(
          passes,
          passes.blocks(),
          vectors,
          (some, x) -> {
            TileProducts sum = new TileProducts(Kernels.best(), x.vectors());
            Recycling.consume(some, block -> sum.add(block.scaled(-scale)));
            return new Shipment(sum.finish());
          });
    }

    @Override
    public Optional<FormedGram> gram() {
      return Optional.of(rough.formed());
    }

    @Override
    public Optional<Supplier<GramOperator>> inDoublePrecision() {
      return Optional.of(
          () ->
              passes.reading.again(passes.source.name(), () -> sum(passes, centering)).operator());
    }
  }

  public static Attempt<GramSum> sum(Passes passes, Centering centering) {
    int cols = passes.cols();
    return passes.resumable(
        IN_DOUBLE,
        blocks -> GramSum.consuming(blocks, cols, centering),
        GramSum::merge,
        Triangle.bytes(cols));
  }
}
