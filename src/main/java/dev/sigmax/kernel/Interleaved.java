package dev.sigmax.kernel;

/**
 * Several vectors over a tile's rows, or over all columns, with the numbers of each index side by
 * side.
 */
public final class Interleaved {
  public double[] numbers = new double[0];

  /** Where in an entry's index its own part is. */
  public final int shift;

  /** Where the numbers start that have the index 0. */
  public int first;

  /** The first place on the border of a cache line. It changes no bit of a sum. */
  public int origin;

  public Interleaved(int shift) {
    this.shift = shift;
  }

  public void allocate(Kernel kernel, int length) {
    numbers = new double[Math.addExact(length, CacheLines.DOUBLES)];
    origin = CacheLines.origin(kernel, numbers, CacheLines.sample(length));
    first = origin;
  }
}
