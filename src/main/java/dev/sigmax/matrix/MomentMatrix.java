package dev.sigmax.matrix;

import dev.sigmax.kernel.Vectors;
import dev.sigmax.operator.FormedGram;
import dev.sigmax.operator.GramOperator;
import dev.sigmax.operator.Rounding;
import dev.sigmax.operator.Trace;
import dev.sigmax.options.Centering;
import dev.sigmax.stats.MatrixStats;
import dev.sigmax.stats.Means;
import dev.sigmax.stats.Moments;
import dev.sigmax.stats.Shift;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The matrix of rows that are known only by their moments. */
public final class MomentMatrix {
  private final Moments moments;
  private final Centering centering;

  /** The scatter's diagonal. */
  private final double[] squares;

  /** The matrix is solved over 2 to this power. */
  private final int scale;

  /** From the moments' units to those of the matrix that is solved. */
  private final double[] weights;

  private MomentMatrix(Moments moments, Centering centering) {
    this.moments = moments;
    this.centering = centering;
    int cols = moments.cols();
    this.squares = Vectors.of(cols, col -> Math.max(0, moments.scatter().get(col, col)));
    this.scale =
        centering == Centering.STANDARDIZE
            ? 0
            : IntStream.range(0, cols)
                .filter(col -> squares[col] > 0)
                .map(
                    col ->
                        Math.getExponent(moments.unit(col))
                            + Math.getExponent(Math.sqrt(squares[col])))
                .max()
                .orElse(0);
    this.weights = Vectors.of(cols, this::weight);
  }

  /** The moments stay as they are. They have their means, unless there is no centring. */
  public static Matrix of(Description description, Moments moments, Centering centering) {
    Moments own = moments.copy();
    if (centering == Centering.NONE) {
      own.dropMeans();
    }
    return new MomentMatrix(own, centering).matrix(description);
  }

  private double weight(int col) {
    if (squares[col] == 0) {
      return 0;
    }
    return centering == Centering.STANDARDIZE
        ? Math.sqrt((moments.rows() - 1.0) / squares[col])
        : Math.scalb(moments.unit(col), -scale);
  }

  private Matrix matrix(Description description) {
    int cols = weights.length;
    double trace =
        DoubleStream.of(Vectors.of(cols, col -> squares[col] * weights[col] * weights[col])).sum();
    // Only a deviation is no power of two, and has a rounding of its own.
    double weightError =
        centering != Centering.STANDARDIZE
            ? 0
            : Rounding.gamma(8)
                + Vectors.maxAbs(
                    Vectors.of(
                        cols,
                        col ->
                            squares[col] == 0
                                ? 0
                                : moments.allowance().ofEntry(col) / squares[col]));
    double error = moments.allowance().norm(weights) + 3 * weightError * trace;
    double ceiling = trace * (1 + Rounding.gamma(8)) + error;
    moments.scatter().weighAndSubtract(weights, new double[cols]);
    return new Matrix(
        description,
        moments.rows(),
        MatrixStats.of(moments),
        GramOperator.of(
            new FormedGram(moments.scatter(), error), ceiling, ceiling, Trace.withoutBound(trace)),
        Optional.empty(),
        steps());
  }

  /** To the references, and from there to the means. */
  private List<Transform> steps() {
    if (centering == Centering.NONE) {
      return List.of(new Transform.Scaling(scale));
    }
    int cols = weights.length;
    Means means = moments.means();
    double[] units = Vectors.of(cols, col -> moments.isUsed(col) ? moments.unit(col) : 1);
    double[] factors = centering == Centering.STANDARDIZE ? weights : units;
    return List.of(
        new Transform.Shifting(
            new Shift(Vectors.of(cols, col -> 1 / units[col]), Vectors.of(cols, means::reference))),
        new Transform.Shifting(
            new Shift(factors, Vectors.of(cols, col -> means.rest(col) * factors[col]))),
        new Transform.Scaling(scale));
  }
}
