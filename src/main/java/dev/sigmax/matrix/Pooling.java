package dev.sigmax.matrix;

import dev.sigmax.kernel.Vectors;
import dev.sigmax.kernel.gram.Triangle;
import dev.sigmax.operator.FormedGram;
import dev.sigmax.operator.GramOperator;
import dev.sigmax.operator.Rounding;
import dev.sigmax.operator.Trace;
import dev.sigmax.options.Centering;
import dev.sigmax.stats.ColumnSums;
import dev.sigmax.stats.GramSum;
import dev.sigmax.stats.MatrixStats;
import dev.sigmax.stats.Shift;
import dev.sigmax.stats.Summary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The centred Gram matrix of several parts, each of which was shifted by its own means.
 *
 * <p>It is the sum of each part's own centred Gram matrix and of mₖδₖδₖᵀ, where δₖ is the part's
 * mean less the mean of all (Chan, Golub and LeVeque, 1979). Means enter only as differences from a
 * reference near them, so nothing cancels, however large they are.
 */
public final class Pooling {
  /** A part without its Gram matrix. Its sums are of B = (A·factor − amount)/2^scale. */
  private record Part(long rows, Shift shift, ColumnSums sums, int scale, double sumError) {
    /** What was subtracted, in units of that power of two. */
    double amount(int col, int unit) {
      return Math.scalb(shift.amount(col), level(col) - unit);
    }

    /** The power of two that the column was divided by. That may be a subnormal factor's. */
    int level(int col) {
      return 1 - Math.getExponent(shift.factor(col) * 2);
    }

    /** The power of two from B's units to A's. */
    int exponent(int col) {
      return scale + level(col);
    }

    boolean isZero(int col) {
      return shift.amount(col) == 0 && sums.squares(col) == 0;
    }
  }

  private final List<Part> parts = new ArrayList<>();
  private final int cols;
  private final Centering centering;
  private long rows;

  /** Each column's greatest level. In A's own units a mean could underflow, and lose its digits. */
  private final int[] units;

  /** In units of 2 to that power: a value near each column's mean. */
  private final double[] references;

  /** The pooled sums are of each column over 2 to this power. */
  private final int[] exponents;

  /** In those units: each mean less its reference, and the sum of squares about the mean. */
  private final double[] means;

  private final double[] squares;

  /** A bound on the sum of squares of the magnitudes of all that is added up for a column. */
  private final double[] envelopes;

  public Pooling(Stream<Summary> summaries, int cols, Centering centering) {
    this.cols = cols;
    this.centering = centering;
    this.units = new int[cols];
    this.references = new double[cols];
    this.exponents = new int[cols];
    this.means = new double[cols];
    this.squares = new double[cols];
    this.envelopes = new double[cols];
    summaries.forEach(this::add);
    Arrays.setAll(
        units,
        col ->
            parts.stream()
                .filter(part -> !part.isZero(col))
                .mapToInt(part -> part.level(col))
                .max()
                .orElse(0));
    Arrays.setAll(references, this::reference);
    Arrays.setAll(exponents, this::spreadExponent);
    int largest = IntStream.of(exponents).max().orElseThrow();
    // Only standardising makes the units of a column its own affair.
    Arrays.setAll(
        exponents,
        col ->
            Math.max(
                Double.MIN_EXPONENT,
                centering == Centering.STANDARDIZE ? exponents[col] : largest));
    IntStream.range(0, cols).forEach(this::findMoments);
  }

  private void add(Summary summary) {
    MatrixStats stats = summary.gram().stats();
    parts.add(
        new Part(
            summary.rows(),
            summary.shift(),
            stats.columnSums(),
            stats.scale(),
            ColumnSums.error(stats.chain())));
    rows += summary.rows();
  }

  /** Exactly the amount, if all parts have the same. */
  private double reference(int col) {
    double first = parts.get(0).amount(col, units[col]);
    return first
        + parts.stream()
            .mapToDouble(
                part ->
                    (part.amount(col, units[col]) - first) * ((double) part.rows() / (double) rows))
            .sum();
  }

  private int spreadExponent(int col) {
    int largest = Integer.MIN_VALUE;
    for (Part part : parts) {
      double within = Math.sqrt(part.sums().squares(col));
      double between = part.amount(col, units[col]) - references[col];
      largest =
          Math.max(largest, within == 0 ? largest : Math.getExponent(within) + part.exponent(col));
      largest = Math.max(largest, between == 0 ? largest : Math.getExponent(between) + units[col]);
    }
    return largest;
  }

  /** From a part's B to the pooled units; 0 for a column of zeros, whose own units mean nothing. */
  private double ratio(Part part, int col) {
    return part.sums().squares(col) == 0 ? 0 : Math.scalb(1.0, part.exponent(col) - exponents[col]);
  }

  private double offset(Part part, int col) {
    return Math.scalb(part.amount(col, units[col]) - references[col], units[col] - exponents[col]);
  }

  /** A part's column sum over √m, which centres its own Gram matrix. */
  private double ownMean(Part part, int col) {
    return ratio(part, col) * part.sums().sum(col) / Math.sqrt((double) part.rows());
  }

  /** √m·δ. */
  private double between(Part part, int col) {
    return Math.sqrt((double) part.rows()) * (offset(part, col) - means[col]) + ownMean(part, col);
  }

  private double ownSquares(Part part, int col) {
    return Math.pow(ratio(part, col) * Math.sqrt(part.sums().squares(col)), 2);
  }

  private void findMoments(int col) {
    means[col] =
        parts.stream()
                .mapToDouble(part -> between(part, col) * Math.sqrt((double) part.rows()))
                .sum()
            / (double) rows;
    for (Part part : parts) {
      squares[col] +=
          Math.max(0, ownSquares(part, col) - Math.pow(ownMean(part, col), 2))
              + Math.pow(between(part, col), 2);
      envelopes[col] +=
          5 * ownSquares(part, col)
              + 3.0
                  * (double) part.rows()
                  * (Math.pow(offset(part, col), 2) + Math.pow(means[col], 2));
    }
  }

  /** The centred matrix, from the same summaries in the same order. */
  public Matrix prepare(Description description, Iterator<Summary> summaries) {
    boolean divided = centering == Centering.STANDARDIZE;
    double[] weights =
        byColumn(
            col -> !divided ? 1 : squares[col] == 0 ? 0 : Math.sqrt((rows - 1.0) / squares[col]));
    Triangle total = new Triangle(cols);
    MatrixStats stats = new MatrixStats(cols, centering);
    double formingError = 0;
    for (Part part : parts) {
      GramSum gram = summaries.next().gram();
      double[] ratios = byColumn(col -> ratio(part, col) * weights[col]);
      double ceiling =
          Math.min(
              sum(col -> ownSquares(part, col) * weights[col] * weights[col]),
              gram.stats().ceiling() * Math.pow(Vectors.maxAbs(ratios), 2));
      formingError += 1.01 * gram.relativeError() * ceiling;
      gram.triangle().weighAndSubtract(ratios, byColumn(col -> ownMean(part, col) * weights[col]));
      total.add(gram.triangle());
      total.addOuter(1, byColumn(col -> between(part, col) * weights[col]));
      stats = gram.stats();
    }
    double rounding =
        Rounding.gamma(4L * parts.size() + 32)
            + 4 * parts.stream().mapToDouble(Part::sumError).max().orElseThrow();
    double frobeniusSquared = sum(col -> squares[col] * weights[col] * weights[col]);
    double weightError =
        !divided
            ? 0
            : rounding
                * Vectors.maxAbs(
                    byColumn(col -> squares[col] == 0 ? 0 : envelopes[col] / squares[col]));
    double error =
        formingError
            + rounding * sum(col -> envelopes[col] * weights[col] * weights[col])
            + 3 * weightError * frobeniusSquared;
    double ceiling = frobeniusSquared + error;
    return new Matrix(
        description,
        rows,
        stats,
        GramOperator.of(
            new FormedGram(total, error), ceiling, ceiling, Trace.withoutBound(frobeniusSquared)),
        steps(weights));
  }

  /** To the references, and from there to the means. */
  private List<Transform> steps(double[] weights) {
    int unit = centering == Centering.STANDARDIZE ? 0 : exponents[0];
    return List.of(
        new Transform.Shifting(
            new Shift(byColumn(col -> Math.scalb(1.0, -units[col])), references)),
        new Transform.Shifting(
            new Shift(
                byColumn(col -> Math.scalb(weights[col], units[col] - exponents[col] + unit)),
                byColumn(col -> Math.scalb(means[col] * weights[col], unit)))),
        new Transform.Scaling(unit));
  }

  private double[] byColumn(IntToDoubleFunction value) {
    return IntStream.range(0, cols).mapToDouble(value).toArray();
  }

  private double sum(IntToDoubleFunction value) {
    return IntStream.range(0, cols).mapToDouble(value).sum();
  }
}
