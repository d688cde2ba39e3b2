package dev.sigmax.route;

import dev.sigmax.Route;
import dev.sigmax.exec.Passes;
import dev.sigmax.kernel.Triangle;
import dev.sigmax.options.Centering;
import dev.sigmax.problem.Costs;
import dev.sigmax.problem.ScaledProblem;
import dev.sigmax.rdd.Capacity;
import dev.sigmax.source.Attempt;
import dev.sigmax.stats.GramSum;
import dev.sigmax.stats.Shape;

/** One pass forms M = AᵀA and caches nothing. The driver does the rest, and proves its bound. */
public final class GramRoute implements RouteStrategy {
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
        + Costs.shipping(Triangle.bytes(shape.cols()))
            * Math.ceil((double) partitions / capacity.cores())
        + Costs.ITERATIONS * Costs.gramProduct(shape.cols())
        + Costs.cholesky(shape.cols());
  }

  @Override
  public Attempt<ScaledProblem> prepare(Passes passes, Centering centering) {
    return sum(passes, centering).map(total -> ScaledProblem.of(total, passes.rows(), centering));
  }

  public static Attempt<GramSum> sum(Passes passes, Centering centering) {
    int cols = passes.cols();
    return passes.resumable(
        "Gram matrix",
        blocks -> GramSum.consuming(blocks, cols, centering),
        GramSum::merge,
        Triangle.bytes(cols));
  }
}
