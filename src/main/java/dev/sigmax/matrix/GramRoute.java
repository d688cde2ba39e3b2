package dev.sigmax.matrix;

import dev.sigmax.kernel.Triangle;

/** One pass forms M = AᵀA and caches nothing. The driver does the rest, and proves its bound. */
final class GramRoute implements Route {
  @Override
  public String name() {
    return "gram";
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
  public double seconds(Shape shape, int partitions, Capacity capacity) {
    return Costs.JOB_SECONDS
        + Costs.forming(shape) / Math.min(partitions, capacity.cores())
        + Costs.shipping(Triangle.bytes(shape.cols()))
            * Math.ceil((double) partitions / capacity.cores())
        + Costs.ITERATIONS * Costs.gramProduct(shape.cols())
        + Costs.cholesky(shape.cols());
  }

  @Override
  public Prepared prepare(Passes passes, Centering centering) {
    GramSum total = sum(passes, centering);
    return Prepared.of(total.census(), total.problem(), passes.rows(), centering);
  }

  static GramSum sum(Passes passes, Centering centering) {
    int cols = passes.cols();
    return passes.resumable(
        "Gram matrix",
        blocks -> GramSum.consuming(blocks, cols, centering),
        GramSum::merge,
        Triangle.bytes(cols));
  }
}
