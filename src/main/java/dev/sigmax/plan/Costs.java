package dev.sigmax.plan;

import dev.sigmax.kernel.Vectors;
import dev.sigmax.kernel.gram.Triangle;
import java.util.List;

/**
 * The cost model, in seconds on one core. Its rates are rough and fixed, so that choices repeat.
 */
public final class Costs {
  /** Of a single vector, on a matrix without a clear top value. */
  public static final double ITERATIONS = 120;

  public static final double JOB_SECONDS = 0.025;

  /** The widths that fill whole registers. */
  public static final List<Integer> WIDTHS = List.of(2, 4, 8);

  /** For each width: its passes, and the work of a sparse one, relative to those of two vectors. */
  private static final double[] PASSES = {1, 0.46, 0.3};

  private static final double[] SPARSE_WORK = {1, 1.3, 1.8};

  // In a second.
  private static final double GRAM_FLOPS = 40e9;
  private static final double PRODUCT_FLOPS = 20e9;
  private static final double SPARSE_UPDATES = 0.5e9;
  private static final double DENSE_BYTES = 10e9;
  private static final double SPARSE_BYTES = 3e9;
  private static final double SHIPPED_OBJECT_BYTES = 0.1e9;
  private static final double SHIPPED_VECTOR_BYTES = 0.4e9;

  // For each number of a vector.
  private static final double ITERATION_SECONDS = 5e-8;
  private static final double LANCZOS_PAIR_SECONDS = 4e-9;
  private static final double SECANT_PAIR_SECONDS = 1.5e-9;

  // For each cube of the size, each cell, and each entry.
  private static final double EIGEN_SECONDS = 1e-9;
  private static final double SECOND_PASS_SECONDS = 3e-9;
  private static final double TRANSPOSE_SECONDS = 1.5e-7;

  private static final double CENSUS_SECONDS = 5e-8;

  private Costs() {}

  /** To read the entries once more, and to make tiles of them. */
  public static double census(Shape shape) {
    return CENSUS_SECONDS * shape.nonzeros();
  }

  /** M. A sparse row of k entries makes k²/2 updates. */
  public static double forming(Shape shape) {
    double perRow = shape.nonzeros() / Math.max(1, shape.rows());
    return shape.isDense()
        ? shape.rows() * shape.cols() * shape.cols() / GRAM_FLOPS
        : shape.nonzeros() * (perRow + 1) / 2 / SPARSE_UPDATES;
  }

  /** What follows an M in single precision, if a cell takes that long to read again. */
  public static double secondPass(Shape shape, double cellSeconds) {
    return shape.rows() * shape.cols() * (cellSeconds + SECOND_PASS_SECONDS);
  }

  /** To cut, shuffle and sort the entries, and to read them again at the end. */
  public static double transposing(Shape shape) {
    return TRANSPOSE_SECONDS * shape.nonzeros();
  }

  public static double cholesky(int cols) {
    return (double) cols * cols * cols / 3 / GRAM_FLOPS;
  }

  /** All the values and vectors of a symmetric matrix. */
  public static double eigenproblem(int size) {
    return EIGEN_SECONDS * Math.pow(size, 3);
  }

  /** Aᵀ(AX) for two vectors. */
  public static double product(Shape shape) {
    return shape.bytes() / (shape.isDense() ? DENSE_BYTES : SPARSE_BYTES);
  }

  public static double gramProduct(int cols) {
    return Triangle.bytes(cols) / DENSE_BYTES;
  }

  /** The optimiser's and the probe's own work in an iteration. */
  public static double iteration(int dimension) {
    return ITERATION_SECONDS * dimension;
  }

  /** To apply one pair of BFGS. */
  public static double secantPair(int dimension) {
    return SECANT_PAIR_SECONDS * dimension;
  }

  /** Blocks or a triangle, to the driver. */
  public static double shipping(double bytes) {
    return bytes / SHIPPED_OBJECT_BYTES;
  }

  /** That many vectors to a task, and their products back. */
  public static double roundTrip(int vectors, int dimension) {
    return 2 * vectors * Vectors.bytes(dimension) / SHIPPED_VECTOR_BYTES;
  }

  /** The passes of the stream route for the norm. */
  public static double passes(int width) {
    int widest = WIDTHS.get(WIDTHS.size() - 1);
    return ITERATIONS
        * PASSES[WIDTHS.indexOf(Math.min(width, widest))]
        * Math.sqrt(Math.min(1.0, (double) widest / width));
  }

  /** One of those with one of the {@link #WIDTHS}, whose tasks run in that many waves. */
  public static double pass(Shape shape, int width, int tasks, double waves) {
    double arithmetic =
        shape.isDense()
            ? Math.max(product(shape), 4 * width * shape.rows() * shape.cols() / PRODUCT_FLOPS)
            : product(shape) * SPARSE_WORK[WIDTHS.indexOf(width)];
    return JOB_SECONDS
        + waves * (arithmetic / tasks + roundTrip(width, shape.cols()))
        + LANCZOS_PAIR_SECONDS * (width - 1) * (width - 1) * shape.cols();
  }
}
