package dev.sigmax.route;

import dev.sigmax.Route;
import dev.sigmax.exec.Passes;
import dev.sigmax.options.Centering;
import dev.sigmax.problem.Costs;
import dev.sigmax.problem.LocalProblem;
import dev.sigmax.problem.ScaledProblem;
import dev.sigmax.rdd.Capacity;
import dev.sigmax.source.Attempt;
import dev.sigmax.stats.Shape;

/** A small matrix is collected once, and solved on its smaller side without further jobs. */
public final class DriverRoute implements RouteStrategy {
  private static final int MOST_CACHED_COLS = 1 << 18;

  private final boolean mayTranspose;

  public DriverRoute(boolean mayTranspose) {
    this.mayTranspose = mayTranspose;
  }

  private Shape side(Shape shape) {
    return mayTranspose ? shape.tall() : shape;
  }

  @Override
  public Route route() {
    return Route.DRIVER;
  }

  @Override
  public String merit() {
    return "small enough to collect once";
  }

  @Override
  public Footprint footprint(Shape shape, int partitions) {
    // On their way the blocks are held by the task, by Spark's transport and twice by the driver.
    double bytes = shape.bytes();
    return new Footprint(shape, 5 * bytes, 3 * bytes / partitions, bytes, 0);
  }

  @Override
  public double secondsAgainstProof(Shape shape, int partitions, Capacity capacity) {
    return seconds(shape, partitions, capacity);
  }

  @Override
  public boolean formsGram(Shape shape, Capacity capacity) {
    return LocalProblem.canProve(side(shape), capacity.driverHeap());
  }

  @Override
  public double seconds(Shape shape, int partitions, Capacity capacity) {
    Shape tall = side(shape);
    double collecting = Costs.JOB_SECONDS + Costs.shipping(shape.bytes());
    if (!LocalProblem.canProve(tall, capacity.driverHeap())) {
      return collecting + Costs.ITERATIONS * Costs.blockProduct(tall) * cacheMisses(tall);
    }
    double product = Math.min(Costs.blockProduct(tall), Costs.gramProduct(tall.cols()));
    return collecting
        + Costs.forming(tall)
        + Costs.ITERATIONS * product
        + Costs.cholesky(tall.cols());
  }

  /** The driver has no bands, so with long vectors nearly every entry misses the cache. */
  private static double cacheMisses(Shape tall) {
    return !tall.isDense() && tall.cols() > MOST_CACHED_COLS ? 6 : 1;
  }

  @Override
  public int dimension(Shape shape) {
    return side(shape).cols();
  }

  @Override
  public Attempt<ScaledProblem> prepare(Passes passes, Centering centering) {
    return passes
        .run("collect the matrix", passes.blocks()::collect)
        .map(
            blocks ->
                LocalProblem.of(blocks, passes.cols(), passes.rows(), centering, mayTranspose));
  }
}
