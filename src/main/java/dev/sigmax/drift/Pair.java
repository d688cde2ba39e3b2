package dev.sigmax.drift;

import dev.sigmax.kernel.Kernels;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.stats.Columns;
import dev.sigmax.stats.Extremes;
import dev.sigmax.stats.Moments;
import dev.sigmax.stats.Summary;
import java.util.List;
import java.util.stream.IntStream;

/** Two sets of rows on the columns that both have and that vary, in the same units. */
public final class Pair {
  final Moments reference;
  final Moments current;

  /** F's diagonal: each range's square over the rows of the smaller set. */
  final double[] floor;

  private final Columns columns;
  private final int[] varying;

  Pair(Summary before, Summary after) {
    this.columns = before.columns().with(after.columns());
    Extremes old = before.moments().extremes().select(columns.placesIn(before.columns()));
    Extremes now = after.moments().extremes().select(columns.placesIn(after.columns()));
    this.varying =
        IntStream.range(0, columns.count())
            .filter(
                col ->
                    Math.min(old.least(col), now.least(col))
                        < Math.max(old.greatest(col), now.greatest(col)))
            .toArray();
    this.reference = before.moments().select(placesIn(before.columns()));
    this.current = after.moments().select(placesIn(after.columns()));
    reference.shareUnits(current);
    this.floor =
        Vectors.of(
            varying.length,
            col -> Math.pow(range(col, reference, current), 2) / (double) leastRows());
  }

  /** Of each of its columns among a set's own, or −1. */
  int[] placesIn(Columns own) {
    int[] places = columns.placesIn(own);
    return IntStream.of(varying).map(col -> places[col]).toArray();
  }

  public int cols() {
    return varying.length;
  }

  /** Its place among the columns that both sets have. */
  int placeOf(int col) {
    return varying[col];
  }

  String nameOf(int col) {
    return columns.nameOf(varying[col]);
  }

  long leastRows() {
    return Math.min(reference.rows(), current.rows());
  }

  /** Over both of those sets, which may be the same. */
  static double range(int col, Moments one, Moments other) {
    return Math.max(one.extremes().greatest(col), other.extremes().greatest(col)) / one.unit(col)
        - Math.min(one.extremes().least(col), other.extremes().least(col)) / one.unit(col);
  }

  static double variance(int col, Moments set) {
    return Math.max(0, set.scatter().get(col, col)) / Math.max(1, set.rows() - 1.0);
  }

  static double variance(double[] direction, Moments set) {
    return Math.max(0, Vectors.dot(direction, set.scatter().times(Kernels.best(), direction)[0]))
        / Math.max(1, set.rows() - 1.0);
  }

  /**
   * About how many cells lie away from the nearer end of a column's range: (Σd)²/Σd², for their
   * distances d.
   */
  static double activeRows(int col, Moments set) {
    double mean = set.means().reference(col) + set.means().rest(col);
    double gap =
        Math.min(
            mean - set.extremes().least(col) / set.unit(col),
            set.extremes().greatest(col) / set.unit(col) - mean);
    return gap <= 0 ? 1 : Math.max(1, (double) set.rows() / (1 + variance(col, set) / gap / gap));
  }

  /** δ. */
  double move(int col) {
    return reference.means().gapTo(current.means(), col);
  }

  /**
   * What has become of one column alone.
   *
   * @param means the reference's and the current one, in the input's units
   * @param deviations the same
   * @param move of the mean, in the reference's deviations. Like the stretch, it counts the floor
   *     in
   * @param stretch the factor of the deviation; below 1 if that has shrunk
   */
  public record Change(
      String name, double[] means, double[] deviations, double move, double stretch) {}

  public Change change(int col) {
    List<Moments> sets = List.of(reference, current);
    double before = variance(col, reference) + floor[col];
    return new Change(
        nameOf(col),
        sets.stream()
            .mapToDouble(
                set -> (set.means().reference(col) + set.means().rest(col)) * set.unit(col))
            .toArray(),
        sets.stream().mapToDouble(set -> Math.sqrt(variance(col, set)) * set.unit(col)).toArray(),
        move(col) / Math.sqrt(before),
        Math.sqrt((variance(col, current) + floor[col]) / before));
  }
}
