package dev.sigmax.drift;

import dev.sigmax.kernel.Vectors;
import dev.sigmax.message.Text;
import dev.sigmax.stats.Moments;
import java.util.Locale;
import java.util.Optional;

/**
 * What sampling alone would give, and how far beyond that a change counts as real. The docs on
 * drift give the measurements behind the constants.
 */
final class Noise {
  /** With fewer rows, the formulas for many rows mean little. */
  private static final int LEAST_ROWS = 20;

  /** With fewer rows than this, or than that many for a column, only a gross change shows. */
  private static final int AMPLE_ROWS = 100;

  private static final int AMPLE_ROWS_FOR_A_COLUMN = 2;
  private static final double STRETCH_FACTOR = 1.5;
  private static final double SHIFT_MARGIN = 0.5;

  /**
   * Of a direction's rare rows all being in one set. It is small, since there are many directions.
   */
  private static final double CHANCE = 1e-4;

  private final Pair pair;

  /** Both are NaN if the rows are too few. */
  final double stretch;

  final double shift;

  /**
   * For Gaussian rows the largest eigenvalue tends to the edge of Wachter's distribution (1980).
   */
  Noise(Pair pair) {
    this.pair = pair;
    double before = pair.cols() / (double) pair.reference.rows();
    double after = pair.cols() / (double) pair.current.rows();
    boolean known = pair.leastRows() >= LEAST_ROWS && pair.leastRows() > pair.cols();
    this.stretch =
        known
            ? (1 + Math.sqrt(before + after - before * after)) / (1 - Math.max(before, after))
            : Double.NaN;
    this.shift = known ? Math.sqrt(before + after) : Double.NaN;
  }

  /**
   * The noise of Gaussian rows, and on top of it what a few rows can do by chance.
   *
   * @param direction the worst, with a spread of 1 in the narrower set
   */
  double stretchLimit(double[] direction, boolean grew) {
    Moments narrower = grew ? pair.reference : pair.current;
    Moments wider = grew ? pair.current : pair.reference;
    return Math.sqrt(
        Math.pow(STRETCH_FACTOR * stretch, 2)
            + Math.max(
                ofOneRow(direction, narrower, wider), ofRareRows(direction, narrower, wider)));
  }

  /**
   * One row at the ends of several ranges adds up to 1 to λ for each column in which it is rare,
   * and the floor allows for only one. A column is as rare as the floor's share of its variance in
   * the narrower set.
   */
  private double ofOneRow(double[] direction, Moments narrower, Moments wider) {
    double reach = 0;
    for (int col = 0; col < direction.length; col++) {
      double rarity = pair.floor[col] / (pair.floor[col] + Pair.variance(col, narrower));
      reach +=
          Math.abs(direction[col]) * Pair.range(col, wider, wider) * Math.sqrt(Math.sqrt(rarity));
    }
    return Math.max(0, reach * reach / (double) wider.rows() - 1);
  }

  /**
   * Where most cells of a column are equal, all its spread is that of a few rows. So many of those
   * can all fall into one set by chance.
   */
  private double ofRareRows(double[] direction, Moments narrower, Moments wider) {
    double byChance =
        -Math.log(CHANCE) / Math.log1p((double) narrower.rows() / (double) wider.rows());
    double[] rare =
        Vectors.of(
            direction.length,
            col -> direction[col] * Math.sqrt(Math.min(1, byChance / Pair.activeRows(col, wider))));
    return Pair.variance(rare, wider);
  }

  double shiftLimit() {
    return shift + SHIFT_MARGIN;
  }

  Optional<Text> notice() {
    long rows = pair.leastRows();
    int cols = pair.cols();
    Text sizes =
        Text.plain(
            String.format(
                Locale.ROOT,
                "%s has %,d %s for %,d %s",
                pair.current.rows() == rows ? "The input" : "The reference",
                rows,
                rows == 1 ? "row" : "rows",
                cols,
                cols == 1 ? "column" : "columns"));
    Text remedy =
        Text.of(
            rows < AMPLE_ROWS
                ? "Compare more rows."
                : "Compare more rows, or fewer directions with {span}.");
    if (Double.isNaN(stretch)) {
      return Optional.of(
          Text.of("%s: too few rows to tell a change from sampling. %s", sizes, remedy));
    }
    return Optional.of(Text.of("%s: so few rows show only a gross change. %s", sizes, remedy))
        .filter(some -> rows < Math.max(AMPLE_ROWS, AMPLE_ROWS_FOR_A_COLUMN * cols));
  }
}
