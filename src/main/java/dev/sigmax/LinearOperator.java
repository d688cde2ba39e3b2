package dev.sigmax;

/**
 * A matrix that is known only by its products, for {@link SpectralNorm#ofOperator}. The methods are
 * called on the calling thread. They may change their argument, and may return one array each time.
 */
public interface LinearOperator {
  int rows();

  int cols();

  /** Ax: a number for each row, given one for each column. */
  double[] times(double[] x);

  /** Aᵀy: a number for each column, given one for each row. */
  double[] transposeTimes(double[] y);
}
