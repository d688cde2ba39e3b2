package dev.sigmax.route;

import dev.sigmax.Route;
import dev.sigmax.exec.Passes;
import dev.sigmax.matrix.LocalMatrix;
import dev.sigmax.matrix.Matrix;
import dev.sigmax.plan.Costs;
import dev.sigmax.plan.Shape;
import dev.sigmax.question.Question;
import dev.sigmax.rdd.Capacity;
import dev.sigmax.source.Attempt;

/** A small matrix is collected once, and solved on its smaller side without further jobs. */
public final class DriverRoute implements RouteStrategy {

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
    return LocalMatrix.canProve(side(shape), capacity.driverHeap());
  }

  @Override
  public double seconds(Shape shape, int partitions, Capacity capacity) {
    Shape tall = side(shape);
    double collecting = Costs.JOB_SECONDS + Costs.shipping(shape.bytes());
    if (!LocalMatrix.canProve(tall, capacity.driverHeap())) {
      return collecting + Costs.ITERATIONS * (Costs.product(tall) + Costs.iteration(tall.cols()));
    }
    double product = Math.min(Costs.product(tall), Costs.gramProduct(tall.cols()));
    return collecting
        + Costs.forming(tall)
        + Costs.ITERATIONS * product
        + Costs.cholesky(tall.cols());
  }

  @Override
  public int dimension(Shape shape) {
    return side(shape).cols();
  }

  @Override
  public Attempt<Matrix> prepare(Passes passes, Question question) {
    return passes
        .run("collect the matrix", passes.blocks()::collect)
        .map(
            blocks ->
                new LocalMatrix(blocks, passes.cols())
                    .prepare(
                        passes.source.description(),
                        passes.rows(),
                        question.options().centering(),
                        mayTranspose));
  }
}
