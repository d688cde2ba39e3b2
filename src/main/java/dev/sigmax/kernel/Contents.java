package dev.sigmax.kernel;

/**
 * What one look at some numbers tells.
 *
 * @param largestBits without their signs, doubles are ordered as their bits are, with NaN highest
 */
public record Contents(int nonzeros, long largestBits) {
  /** With the values from a place on. */
  Contents with(double[] values, int from) {
    int count = nonzeros;
    long largest = largestBits;
    for (int j = from; j < values.length; j++) {
      long bits = Double.doubleToRawLongBits(values[j]) & Long.MAX_VALUE;
      largest = Math.max(largest, bits);
      count += bits == 0 ? 0 : 1;
    }
    return new Contents(count, largest);
  }

  public double maxAbs() {
    return Double.longBitsToDouble(largestBits);
  }
}
