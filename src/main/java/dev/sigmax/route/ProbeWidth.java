package dev.sigmax.route;

import dev.sigmax.kernel.Vectors;
import dev.sigmax.problem.Costs;
import dev.sigmax.rdd.Capacity;
import dev.sigmax.stats.Shape;
import java.util.Comparator;
import java.util.List;

/** Chooses how many random vectors ride in each pass of the stream route. */
final class ProbeWidth {
  /**
   * With the optimiser's vector, a block fills whole registers.
   *
   * @param steps relative to those of a single vector
   * @param sparseWork of a pass, relative to one with two vectors
   */
  private record Candidate(int width, double steps, double sparseWork) {}

  private static final List<Candidate> CANDIDATES =
      List.of(new Candidate(0, 1, 1), new Candidate(3, 0.46, 1.3), new Candidate(7, 0.3, 2.6));

  private static final double DENSE_FLOPS = 20e9;

  /** In a second, of vectors that travel as a Shipment. */
  private static final double SHIPPED_BYTES = 0.4e9;

  /** Of the driver's Lanczos step, for each column and each pair of the block's vectors. */
  private static final double LANCZOS_SECONDS = 4e-9;

  private ProbeWidth() {}

  /** The fastest that fits; 0 stands for the single vector. */
  static int choose(Shape shape, int partitions, Capacity capacity) {
    return fastest(shape, partitions, capacity).width;
  }

  /** What that probe takes for as much as one step of a single vector achieves. */
  static double secondsPerStep(Shape shape, int partitions, double waves, Capacity capacity) {
    Candidate chosen = fastest(shape, partitions, capacity);
    return chosen.steps * passSeconds(shape, partitions, waves, chosen);
  }

  /** With a core for each partition: the width changes the bits, and the cores must not. */
  private static Candidate fastest(Shape shape, int partitions, Capacity capacity) {
    return CANDIDATES.stream()
        .filter(some -> some.width == 0 || fits(shape, some.width, capacity))
        .min(
            Comparator.comparingDouble(
                some -> some.steps * passSeconds(shape, partitions, 1, some)))
        .orElseThrow();
  }

  /** A wider block must not push cached rows out of memory, either. */
  private static boolean fits(Shape shape, int width, Capacity capacity) {
    Footprint wide = StreamRoute.footprintWith(shape, width + 1);
    return wide.obstacle(capacity).isEmpty() && wide.leavesRoomForCache(capacity);
  }

  private static double passSeconds(
      Shape shape, int partitions, double waves, Candidate candidate) {
    int vectors = Math.max(2, candidate.width + 1);
    double arithmetic =
        shape.isDense()
            ? Math.max(
                Costs.blockProduct(shape), 4 * vectors * shape.rows() * shape.cols() / DENSE_FLOPS)
            : Costs.blockProduct(shape) * candidate.sparseWork;
    return Costs.JOB_SECONDS
        + waves
            * (arithmetic / partitions + 2 * vectors * Vectors.bytes(shape.cols()) / SHIPPED_BYTES)
        + LANCZOS_SECONDS * candidate.width * candidate.width * shape.cols();
  }
}
