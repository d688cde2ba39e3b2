package dev.sigmax.matrix;

/**
 * What a run learnt of its matrix.
 *
 * @param nonzeros before any centring; −1 where the entries are never seen
 * @param frobeniusSquared of the matrix over 2^scale; NaN where the entries are never seen
 */
public record Facts(long rows, int cols, long nonzeros, double frobeniusSquared, int scale) {
  public double frobenius() {
    return Math.scalb(Math.sqrt(frobeniusSquared), scale);
  }

  public double stableRank(double norm) {
    return norm == 0 ? 0 : frobeniusSquared / Math.pow(Math.scalb(norm, -scale), 2);
  }
}
