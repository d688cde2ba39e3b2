package dev.sigmax.solve;

import dev.sigmax.kernel.Vectors;

/**
 * How many vectors the search for the top values works with.
 *
 * @param wanted the eigenvalues of M; a complex singular value is two of them
 * @param copies 2 for a complex matrix, and else 1
 * @param width the vectors of a pass, which are an even number
 * @param enclosed the Ritz vectors that the bounds rest on
 * @param capacity the known vectors at which the basis is restarted
 */
public record TopSizes(int wanted, int copies, int width, int enclosed, int capacity) {
  /** Where a product costs no Spark job, a wider block only takes more of them. */
  static final int LOCAL_WIDTH = 4;

  /** Vectors beyond those wanted widen the gap to all the rest. */
  private static final int GUARDS = 6;

  private static final int MOST_SPARE_BLOCKS = 12;

  /** Beyond the least that it needs, the basis may take that many bytes. */
  static TopSizes of(int count, int copies, int dimension, int width, double bytes) {
    int wanted = (int) Math.min(dimension, (long) count * copies);
    long blocks = (wanted + wanted / 8L + (long) GUARDS * copies + width - 2) / width;
    // Vectors that span everything leave nothing to chance.
    int enclosed = 2 * blocks * width >= dimension ? dimension : (int) (blocks * width);
    double spare = (bytes / Vectors.bytes(dimension) - 2.0 * enclosed) / width;
    long capacity = 2L * enclosed + width * (long) Math.max(2, Math.min(MOST_SPARE_BLOCKS, spare));
    return new TopSizes(wanted, copies, width, enclosed, (int) Math.min(dimension, capacity));
  }

  /** The least that the driver needs for that many eigenvalues of M. */
  public static double leastBytes(int count, int copies, int dimension, int width) {
    TopSizes least = of(count, copies, dimension, width, 0);
    double vectors = least.capacity + 2.0 * least.enclosed + 3 * width;
    // The eigenproblem of the basis, or of M itself, takes about six matrices.
    int side =
        of(count, copies, dimension, width, Double.POSITIVE_INFINITY).solvesWhole(dimension)
            ? dimension
            : least.capacity;
    return vectors * Vectors.bytes(dimension) + 6 * Vectors.bytes(side) * side;
  }

  /** Whether a formed M is so small that a basis would save nothing. */
  boolean solvesWhole(int dimension) {
    return dimension <= 2L * capacity;
  }

  /** With as many spare vectors as before. */
  TopSizes enclosing(int count) {
    return new TopSizes(wanted, copies, width, count, capacity + 2 * (count - enclosed));
  }

  /** The Ritz vectors that a restart keeps. */
  int kept() {
    return enclosed + (capacity - enclosed) / 6 * 2;
  }
}
