package dev.sigmax.solve;

import java.util.function.IntConsumer;

/**
 * Chooses how many values a search wants: the fewest whose squares reach a share of the trace. Ritz
 * values are lower bounds, so the count that they give is enough, and falls as they rise.
 *
 * @param sum what the eigenvalues of M must add up to
 * @param room refuses if the driver can't hold a basis of that many vectors
 */
public record Share(double sum, IntConsumer room) {
  /** Rounding must not decide against a sum that is just enough. */
  private static final double SLACK = 1e-13;

  boolean isReached(double[] values) {
    return fewest(values, 1 - 2 * SLACK) <= values.length;
  }

  /** More than there are, if they don't reach that much of the sum. */
  private int fewest(double[] values, double part) {
    double total = 0;
    int count = 0;
    while (count < values.length && total < part * sum) {
      total += values[count++];
    }
    return total < part * sum ? values.length + 1 : count;
  }

  /**
   * The sizes for these Ritz values. While they fall short, a basis that is full is doubled and not
   * restarted.
   */
  TopSizes sizes(TopSizes now, double[] values, int dimension, double bytes) {
    room.accept(values.length);
    int copies = now.copies();
    int enough = (fewest(values, 1 - SLACK) + copies - 1) / copies;
    int least = (fewest(values, 1 - 2 * SLACK) + copies - 1) / copies;
    int count = now.wanted() / copies;
    int next =
        isReached(values) || values.length == dimension
            ? Math.max(least, Math.min(count, enough))
            : values.length >= now.capacity() ? 2 * count : count;
    TopSizes other = TopSizes.of(next, copies, dimension, now.width(), bytes);
    return other.wanted() == now.wanted() ? now : other;
  }
}
