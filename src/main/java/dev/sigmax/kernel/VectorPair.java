package dev.sigmax.kernel;

/** Two vectors that share one sweep over a matrix, and the sums that their products go to. */
public record VectorPair(double[] x, double[] y, double[] sumX, double[] sumY, double[] scratch) {
  /** Vectors {@code first} and {@code first + 1}. A last odd one gets a partner that is dropped. */
  public static VectorPair at(int first, double[][] vectors, double[][] sums) {
    double[] x = vectors[first];
    return first + 1 < vectors.length
        ? new VectorPair(x, vectors[first + 1], sums[first], sums[first + 1], Kernel.scratch())
        : new VectorPair(x, x, sums[first], new double[x.length], Kernel.scratch());
  }
}
