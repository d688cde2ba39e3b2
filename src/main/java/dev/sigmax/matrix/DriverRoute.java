package dev.sigmax.matrix;

/** A small matrix is collected once, and solved on its smaller side without further jobs. */
final class DriverRoute implements Route {
  @Override
  public String name() {
    return "driver";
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
  public double seconds(Shape shape, int partitions, Capacity capacity) {
    Shape tall = shape.tall();
    double collecting = Costs.JOB_SECONDS + Costs.shipping(shape.bytes());
    if (!Collected.canProve(tall, capacity.driverHeap())) {
      return collecting + Costs.ITERATIONS * Costs.blockProduct(tall);
    }
    double product = Math.min(Costs.blockProduct(tall), Costs.gramProduct(tall.cols()));
    return collecting
        + Costs.forming(tall)
        + Costs.ITERATIONS * product
        + Costs.cholesky(tall.cols());
  }

  @Override
  public int dimension(Shape shape) {
    return shape.tall().cols();
  }

  @Override
  public Prepared prepare(Passes passes, Centering centering) {
    LocalMatrix matrix = new LocalMatrix(passes.collect(passes.blocks()), passes.cols());
    return Collected.prepare(matrix, passes.rows(), centering, Request.heap());
  }
}
