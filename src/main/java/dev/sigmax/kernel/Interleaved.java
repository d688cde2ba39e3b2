package dev.sigmax.kernel;

/**
 * Several vectors over a tile's rows, or over all columns, with the numbers of each index side by
 * side.
 */
public final class Interleaved {
  /** The indices whose lanes stay in the first-level cache while each vector takes its turn. */
  private static final int STRETCH = 128;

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
    numbers = SpareArrays.zeros(Math.addExact(length, CacheLines.DOUBLES));
    origin = CacheLines.origin(kernel, numbers, CacheLines.sample(length));
    first = origin;
  }

  /** Puts each vector into one of that many lanes. */
  public void take(double[][] vectors, int lanes) {
    for (int from = 0; from < vectors[0].length; from += STRETCH) {
      for (int lane = 0; lane < vectors.length; lane++) {
        double[] vector = vectors[lane];
        for (int at = from, end = Math.min(vector.length, from + STRETCH); at < end; at++) {
          numbers[origin + at * lanes + lane] = vector[at];
        }
      }
    }
  }

  /** Adds each of the first lanes to its vector. */
  public void addTo(double[][] vectors, int lanes) {
    for (int from = 0; from < vectors[0].length; from += STRETCH) {
      for (int lane = 0; lane < vectors.length; lane++) {
        double[] vector = vectors[lane];
        for (int at = from, end = Math.min(vector.length, from + STRETCH); at < end; at++) {
          vector[at] += numbers[origin + at * lanes + lane];
        }
      }
    }
  }

  public void release() {
    SpareArrays.leave(numbers);
    numbers = new double[0];
  }
}
