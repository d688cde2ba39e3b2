package dev.sigmax.matrix;

import dev.sigmax.kernel.Triangle;
import dev.sigmax.norm.Problem;
import java.util.Optional;

/** A small matrix is collected once, and solved on its smaller side without further jobs. */
final class DriverRoute implements Route {
  /** Up to here a proof takes under a second, and its two triangles 140 MB. */
  private static final int PROOF_COLS = 4096;

  @Override
  public String name() {
    return "driver";
  }

  @Override
  public String merit() {
    return "small enough to collect once";
  }

  @Override
  public Optional<String> obstacle(Shape shape, int partitions, Capacity capacity) {
    // On their way the blocks are held by the task, by Spark's transport and twice by the driver.
    double bytes = shape.bytes();
    return new Footprint(5 * bytes, 3 * bytes / partitions, bytes).obstacle(shape.cols(), capacity);
  }

  @Override
  public double seconds(Shape shape, int partitions, Capacity capacity) {
    Shape tall = shape.tall();
    double collecting = Costs.JOB_SECONDS + Costs.shipping(shape.bytes());
    if (!canProve(tall, capacity)) {
      return collecting + Costs.ITERATIONS * Costs.blockProduct(tall);
    }
    double product = Math.min(Costs.blockProduct(tall), Costs.gramProduct(tall.cols()));
    return collecting
        + Costs.forming(tall)
        + Costs.ITERATIONS * product
        + Costs.cholesky(tall.cols());
  }

  private static boolean canProve(Shape tall, Capacity capacity) {
    return tall.cols() <= PROOF_COLS && 8 * Triangle.bytes(tall.cols()) <= capacity.driverHeap();
  }

  @Override
  public int dimension(Shape shape) {
    return shape.tall().cols();
  }

  @Override
  public Prepared prepare(Passes passes, Capacity capacity) {
    LocalMatrix raw = new LocalMatrix(passes.collect(passes.blocks()), passes.cols());
    Census census = Census.of(raw.blocks(), raw.dimension());
    LocalMatrix matrix = raw.scaled(-census.scale());
    if (census.nonzeros() == 0 || matrix.rows() >= matrix.dimension()) {
      return new Prepared(
          census,
          problem(matrix, census, capacity),
          solved -> matrix.remeasure(solved, solved.vector()));
    }
    LocalMatrix transposed = matrix.transposed();
    Census ofTransposed = Census.of(transposed.blocks(), transposed.dimension());
    return new Prepared(
        census, problem(transposed, ofTransposed, capacity), new LeftSide(matrix, transposed));
  }

  /** M, where it is affordable, gives the proof; products use it or the blocks, as is cheaper. */
  private static Problem problem(LocalMatrix matrix, Census census, Capacity capacity) {
    Optional<Problem> formed = Optional.empty();
    if (canProve(census.shape(), capacity)) {
      GramSum sum = new GramSum(matrix.dimension());
      matrix.blocks().forEach(sum::add);
      formed = Optional.of(GramRoute.problem(sum));
    }
    double seconds = Costs.blockProduct(census.shape());
    if (formed.isPresent() && formed.get().productSeconds() < seconds) {
      return formed.get();
    }
    return new Problem(
        matrix,
        census.streamingRounding(),
        census.ceiling(),
        formed.flatMap(Problem::gram),
        /* remote= */ false,
        seconds);
  }
}
