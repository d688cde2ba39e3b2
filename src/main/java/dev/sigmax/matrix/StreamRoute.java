package dev.sigmax.matrix;

import dev.sigmax.norm.Problem;
import java.util.Optional;

/** Executors cache the blocks, and each iteration is one pass. Memory grows with n, not n². */
final class StreamRoute implements Route {
  @Override
  public String name() {
    return "stream";
  }

  @Override
  public String merit() {
    return "too many columns for A'A to pay, and too large to collect";
  }

  @Override
  public Footprint footprint(Shape shape, int partitions) {
    // Two vectors in and two out, each also as bytes, and the sparse product's four.
    double vector = Footprint.vectorBytes(shape.cols());
    return new Footprint(shape, 8 * vector, 8 * vector, 2 * vector, shape.bytes());
  }

  @Override
  public int passes() {
    return (int) Costs.ITERATIONS;
  }

  @Override
  public double seconds(Shape shape, int partitions, Capacity capacity) {
    return Costs.ITERATIONS * passSeconds(shape, partitions, capacity.cores());
  }

  private static double passSeconds(Shape shape, int partitions, int cores) {
    double waves = Math.ceil((double) partitions / cores);
    double task =
        Costs.blockProduct(shape) / partitions
            + Costs.shipping(4 * Footprint.vectorBytes(shape.cols()));
    return Costs.JOB_SECONDS + waves * task;
  }

  @Override
  public Prepared prepare(Passes passes, Centering centering) {
    int cols = passes.cols();
    passes.cache(footprint(passes.shape(), passes.partitions()));
    Census census =
        passes.aggregate(
            "read and cache the blocks",
            blocks -> Census.of(blocks, cols, centering),
            Census::merge,
            (centering == Centering.NONE ? 1 : 1 + ColumnSums.VECTORS)
                * Footprint.vectorBytes(cols));
    // With a core for each partition: this figure steers the optimiser, and cores must not.
    double seconds = passSeconds(census.shape(), passes.partitions(), passes.partitions());
    Problem problem =
        new Problem(
            passes.resumable(new StreamOperator(passes, census.scale()), census),
            census.streamingRounding(),
            census.ceiling(),
            Optional.empty(),
            /* remote= */ true,
            seconds);
    return Prepared.of(census, problem, passes.rows(), centering);
  }
}
