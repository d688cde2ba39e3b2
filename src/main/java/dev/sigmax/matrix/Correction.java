package dev.sigmax.matrix;

import dev.sigmax.kernel.Vectors;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.operator.FormedGram;
import dev.sigmax.operator.GramOperator;
import dev.sigmax.operator.Rounding;
import dev.sigmax.operator.Trace;
import dev.sigmax.options.Centering;
import dev.sigmax.stats.ColumnSums;
import dev.sigmax.stats.MatrixStats;
import dev.sigmax.stats.Shift;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/**
 * From the shifted blocks B to the centred matrix C = (B − 1cᵀ/m)D, without forming it.
 *
 * <p>Here c holds B's column sums, and the diagonal D is 1 or the inverse deviations. So CᵀC = D
 * BᵀB D − ggᵀ, with g = Dc/√m. The bounds on rounding are derived in the docs on bounds.
 */
final class Correction implements Transform {
  private final long rows;
  private final int scale;
  final double[] weights;
  final double[] g;
  private final Trace trace;

  /** A bound on ‖|B|D‖₂², and so on ‖C‖₂² and ‖g‖². */
  private final double ceiling;

  /** How much larger that is than B's own ceiling, in which B's rounding is stated. */
  private final double growth;

  /** The shift, the sums, D and the subtraction, all relative to √ceiling. */
  final double error;

  Correction(MatrixStats stats, long rows, Centering centering) {
    ColumnSums sums = stats.columnSums();
    this.rows = rows;
    this.scale = stats.scale();
    this.weights = new double[stats.shape().cols()];
    this.g = new double[weights.length];
    double[] centredNorms = new double[weights.length];
    double[] norms = new double[weights.length];
    double cancellation = 0;
    for (int col = 0; col < weights.length; col++) {
      double sum = sums.sum(col) / Math.sqrt((double) rows);
      double centred = Math.max(0, sums.squares(col) - sum * sum);
      boolean divided = centering == Centering.STANDARDIZE && centred > 0;
      weights[col] =
          divided ? Math.sqrt((rows - 1.0) / centred) : centering == Centering.STANDARDIZE ? 0 : 1;
      cancellation = Math.max(cancellation, divided ? sums.squares(col) / centred : 0);
      g[col] = sum * weights[col];
      centredNorms[col] = Math.sqrt(centred) * weights[col];
      norms[col] = Math.sqrt(sums.squares(col)) * weights[col];
    }
    double sumError = ColumnSums.error(stats.chain());
    this.error =
        Rounding.gamma(16) + 3 * sumError + cancellation * (Rounding.gamma(16) + 4 * sumError);
    this.trace =
        new Trace(
            Vectors.dot(centredNorms, centredNorms),
            (4 * error + Rounding.gamma(Vectors.DOT_CHAIN)) * Vectors.dot(norms, norms));
    double least =
        Math.min(Vectors.dot(norms, norms), stats.ceiling() * Math.pow(Vectors.maxAbs(weights), 2));
    this.ceiling = least * (1 + 3 * error + Rounding.gamma(Vectors.DOT_CHAIN));
    this.growth = ceiling == 0 ? 0 : ceiling / stats.ceiling();
  }

  @Override
  public Optional<Shift> shift() {
    return Optional.of(shift(scale));
  }

  /** From 2^exponent·B to 2^exponent·C. */
  private Shift shift(int exponent) {
    return new Shift(
        weights, Vectors.scalb(Vectors.times(1 / Math.sqrt((double) rows), g), exponent));
  }

  /** It uses up B's formed matrix. */
  @Override
  public GramOperator apply(GramOperator shifted) {
    Optional<FormedGram> gram = shifted.gram().map(this::apply);
    if (shifted.products() instanceof FormedGram) {
      // The entries of ggᵀ are at most those of |B|ᵀ|B|, weighted, in norm.
      return GramOperator.of(gram.orElseThrow(), ceiling, 2 * ceiling, trace);
    }
    double perNorm =
        shifted.rounding().perNorm() * Math.sqrt(growth)
            + (3 * error + Rounding.gamma(Vectors.DOT_CHAIN)) * Math.sqrt(ceiling);
    // The products are with BD, whose norm is at most ‖C‖ + ‖g‖.
    Rounding rounding = new Rounding(perNorm * (perNorm + Vectors.norm(g)), perNorm);
    return shifted
        .derived(vectors -> times(shifted, vectors), rounding, ceiling, trace)
        .with(gram, shifted.inDoublePrecision().map(forming -> () -> apply(forming.get())));
  }

  private FormedGram apply(FormedGram gram) {
    gram.matrix().weighAndSubtract(weights, g);
    return new FormedGram(gram.matrix(), gram.error() * growth + 3 * error * ceiling);
  }

  /** C itself, for blocks that hold all the rows. It is off by at most {@link #formedError}. */
  Iterator<Block> form(List<Block> shifted) {
    return shift(0).apply(shifted.iterator(), 0);
  }

  double formedError() {
    return 2 * error * Math.sqrt(ceiling);
  }

  private double[][] times(GramOperator shifted, double[][] vectors) {
    double[][] products =
        shifted.times(Arrays.stream(vectors).map(this::weighed).toArray(double[][]::new));
    for (int k = 0; k < vectors.length; k++) {
      products[k] = weighed(products[k]);
      Vectors.addScaled(-Vectors.dot(g, vectors[k]), g, products[k]);
    }
    return products;
  }

  private double[] weighed(double[] x) {
    double[] y = new double[x.length];
    Arrays.setAll(y, col -> weights[col] * x[col]);
    return y;
  }
}
