package dev.sigmax.drift;

import dev.sigmax.kernel.Vectors;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.stats.Columns;
import dev.sigmax.stats.Means;
import dev.sigmax.stats.Moments;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Counts a set's rows by their place along a direction. That is measured from the reference's mean,
 * in the reference's deviations.
 */
public final class Histogram implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int BINS = 60;

  /** Deviations, to each side of each set's mean. Rows further out count in the outermost bins. */
  private static final double REACH = 3.5;

  /**
   * For each of the set's own columns. An origin is 0 in a column that has zeros, so that those add
   * nothing.
   */
  private final double[] factors;

  private final double[] origins;
  private final double[] weights;

  /** The place of a row that is at all the origins. */
  private final double base;

  private final double first;
  private final double step;
  private final long[] counts = new long[BINS];

  Histogram(Pair pair, double[] direction, Columns own) {
    this.factors = new double[own.count()];
    this.origins = new double[own.count()];
    this.weights = new double[own.count()];
    double[] floor =
        Vectors.of(direction.length, col -> pair.floor[col] * direction[col] * direction[col]);
    double before = Math.sqrt(Pair.variance(direction, pair.reference));
    // A reference that doesn't vary there has only the floor to measure by.
    double unit = Math.max(before, Math.sqrt(Vectors.sumAbs(floor)));
    double[] axis = Vectors.times(1 / unit, direction);
    int[] places = pair.placesIn(own);
    double sum = 0;
    for (int col = 0; col < places.length; col++) {
      Means means = pair.reference.means();
      int place = places[col];
      boolean full = place >= 0 && !hasZeros(pair.reference, col) && !hasZeros(pair.current, col);
      sum -= axis[col] * (means.rest(col) + (full ? 0 : means.reference(col)));
      if (place >= 0) {
        factors[place] = 1 / pair.reference.unit(col);
        origins[place] = full ? means.reference(col) : 0;
        weights[place] = axis[col];
      }
    }
    this.base = sum;
    double mean = Vectors.dot(axis, Vectors.of(axis.length, pair::move));
    double reach = REACH * Math.sqrt(Pair.variance(axis, pair.current));
    this.first = Math.min(-REACH, mean - reach);
    this.step = (Math.max(REACH, mean + reach) - first) / BINS;
  }

  private static boolean hasZeros(Moments set, int col) {
    return set.extremes().least(col) <= 0 && set.extremes().greatest(col) >= 0;
  }

  /** The rows of a block in each bin. */
  public long[] count(Block block) {
    double[] places = Vectors.of(block.rows(), row -> base);
    block.forEachNonzero(
        (row, col, value) -> places[row] += (value * factors[col] - origins[col]) * weights[col]);
    long[] own = new long[BINS];
    for (double place : places) {
      own[binOf(place)]++;
    }
    return own;
  }

  private int binOf(double place) {
    return (int) Math.max(0, Math.min(BINS - 1, (place - first) / step));
  }

  public void add(long[] some) {
    Arrays.setAll(counts, bin -> counts[bin] + some[bin]);
  }

  /** Counts copies of one row, as far as it has fewer rows than that. */
  public void fillUp(long rows, Block row) {
    long copies = rows - LongStream.of(counts).sum();
    add(LongStream.of(count(row)).map(count -> count * copies).toArray());
  }

  /** Each bin's middle, and its share of the rows in percent. */
  public List<double[]> points() {
    double rows = (double) LongStream.of(counts).sum();
    return IntStream.range(0, BINS)
        .mapToObj(
            bin -> new double[] {first + (bin + 0.5) * step, 100 * (double) counts[bin] / rows})
        .toList();
  }
}
