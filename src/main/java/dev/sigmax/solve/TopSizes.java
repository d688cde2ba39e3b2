package dev.sigmax.solve;

import dev.sigmax.kernel.Vectors;
import dev.sigmax.plan.Costs;
import dev.sigmax.serial.Fields;
import java.io.IOException;
import java.util.Optional;
import java.util.stream.IntStream;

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

  private static final int WIDEST = 64;
  private static final int MOST_SPARE_BLOCKS = 12;
  private static final int PASSES_FOR_A_BLOCK = 7;

  /** Beyond this the eigenproblems of the basis would cost more than the passes that they save. */
  private static final int MOST_DOUBLED = 256;

  /** Below this share of the Ritz values' spread, a gap takes hundreds of steps to tell. */
  private static final double NARROW_GAP = 1e-4;

  /** A search has stalled once it has made this many times the products that fill its basis. */
  private static final int MOST_FILLINGS = 16;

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

  /** The width for that many eigenvalues. A wider block takes fewer passes, and more products. */
  public static int block(int wanted) {
    return wanted < 32 ? 0 : Math.min(WIDEST, Math.max(16, wanted / 32 * 8));
  }

  /** The least that the driver needs for that many eigenvalues of M. */
  public static double leastBytes(int count, int copies, int dimension, int width) {
    TopSizes least = of(count, copies, dimension, width, 0);
    double vectors = least.capacity + 2.0 * least.enclosed + 3 * width;
    // The eigenproblem is that of the basis, or of M itself.
    int side =
        of(count, copies, dimension, width, Double.POSITIVE_INFINITY).solvesWhole(dimension)
            ? dimension
            : least.capacity;
    return vectors * Vectors.bytes(dimension) + eigenBytes(side);
  }

  /** A typical count, on the stream route: the search, the fresh products and the probe. */
  public static int passes(int count, int copies, int dimension, int width) {
    int blocks = of(count, copies, dimension, width, 0).enclosed / width;
    return (int)
        Math.min(
            Costs.passes(width) + PASSES_FOR_A_BLOCK * blocks,
            2 * Math.ceil((double) dimension / width) + Costs.passes(width) / 2);
  }

  /** Whether a formed M is so small that a basis would save nothing. */
  boolean solvesWhole(int dimension) {
    return dimension <= 2L * capacity;
  }

  /** With as many spare vectors as before. */
  TopSizes enclosing(int count) {
    return new TopSizes(wanted, copies, width, count, capacity + 2 * (count - enclosed));
  }

  /** For a search that has stalled: twice as many enclosed, if the bytes allow and that helps. */
  Optional<TopSizes> doubled(int dimension, double bytes) {
    TopSizes more = enclosing(2 * enclosed);
    int room = Math.min(dimension, more.capacity);
    boolean fits =
        (room + 2.0 * more.enclosed) * Vectors.bytes(dimension) + eigenBytes(room) <= bytes;
    return fits && more.enclosed < dimension && enclosed <= MOST_DOUBLED
        ? Optional.of(new TopSizes(wanted, copies, width, more.enclosed, room))
        : Optional.empty();
  }

  /** An eigenproblem takes about six matrices. */
  static double eigenBytes(int side) {
    return 6 * Vectors.bytes(side) * side;
  }

  /** Of the singular values among the wanted eigenvalues. */
  IntStream places() {
    return IntStream.iterate(0, j -> j < wanted, j -> j + copies);
  }

  /** The Ritz vectors that a restart keeps. */
  int kept() {
    return enclosed + (capacity - enclosed) / 6 * 2;
  }

  /**
   * In a cluster that is wider than the enclosed vectors, each restart drops vectors that the next
   * steps bring back, and the residuals never fall.
   */
  boolean haveStalled(double[] ritz, int iterations) {
    double last = ritz[wanted - 1];
    return last - ritz[enclosed] < NARROW_GAP * (last - ritz[ritz.length - 1])
        || (long) iterations * width >= (long) MOST_FILLINGS * capacity;
  }

  /** The wanted values are stored only if the search chooses them. */
  TopSizes serialize(Fields fields, boolean chosen) throws IOException {
    return new TopSizes(
        chosen ? fields.of("wanted", wanted) : wanted,
        copies,
        fields.of("width", width),
        fields.of("enclosed", enclosed),
        fields.of("capacity", capacity));
  }

  /** What a basis of that many vectors takes at a restart. */
  public static double basisBytes(int vectors, int dimension) {
    return 2.0 * vectors * Vectors.bytes(dimension) + eigenBytes(vectors);
  }
}
