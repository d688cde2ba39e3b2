package dev.sigmax.stats;

import dev.sigmax.kernel.Kernels;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.tile.Magnitudes;
import dev.sigmax.kernel.tile.Tile;
import dev.sigmax.operator.GramOperator;
import dev.sigmax.operator.Rounding;
import dev.sigmax.operator.Trace;
import dev.sigmax.options.Centering;
import dev.sigmax.plan.Costs;
import dev.sigmax.plan.Shape;
import dev.sigmax.serial.Fields;
import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the first pass learns of A: its size, its cheap norms, and the power of two to divide it by.
 *
 * <p>All sums are of A/2^scale, so that entries of 1e±200 can be squared. The scale follows the
 * largest entry so far, and is 0 for all but extreme data, which then is never copied.
 */
public final class MatrixStats implements Serializable {
  private static final long serialVersionUID = 1;

  /** Within 2^±100 even the fourth powers that the solver takes stay far from the limits. */
  private static final int ORDINARY_EXPONENT = 100;

  private final int cols;
  private final Magnitudes magnitudes;
  private double maxAbs;
  private long storedRows;
  private long nonzeros;

  /** The longest chain of additions down a column: rows in a partition, then merges. */
  private long columnChain;

  private @Nullable String whyScalar;

  /** Of no columns, unless they are to be centred. */
  private final ColumnSums sums;

  private final boolean summing;

  public MatrixStats(int cols, Centering centering) {
    this.cols = cols;
    this.magnitudes = new Magnitudes(cols);
    this.summing = centering != Centering.NONE;
    this.sums = new ColumnSums(summing ? cols : 0);
  }

  public static MatrixStats of(Iterator<Block> blocks, int cols, Centering centering) {
    MatrixStats stats = new MatrixStats(cols, centering);
    blocks.forEachRemaining(stats::add);
    return stats;
  }

  /** For rows of which only the moments are left. */
  public static MatrixStats of(Moments moments) {
    MatrixStats stats = new MatrixStats(moments.cols(), Centering.NONE);
    stats.whyScalar = moments.whyScalar().orElse(null);
    return stats;
  }

  /** Counts a block, and returns it divided by 2^scale. */
  Block add(Block block) {
    raiseMaxAbs(block.maxAbs());
    Block scaled = block.scaled(-scale());
    magnitudes.add(Kernels.best(), scaled);
    if (summing) {
      sums.add(scaled);
    }
    count(block.rows(), block.nonzeros());
    return scaled;
  }

  public void add(Tile tile) {
    raiseMaxAbs(tile.maxAbs());
    if (summing || scale() != 0) {
      add(tile.toBlock());
    } else {
      magnitudes.add(Kernels.best(), tile);
      count(tile.rows(), tile.nonzeros());
    }
  }

  private void count(int rows, long entries) {
    storedRows += rows;
    columnChain += rows;
    nonzeros += entries;
    whyScalar = Kernels.whyScalar().orElse(null);
  }

  /** Takes in the other stats, whose scale may rise as well. */
  public MatrixStats merge(MatrixStats other) {
    raiseMaxAbs(other.maxAbs);
    other.raiseMaxAbs(maxAbs);
    magnitudes.merge(other.magnitudes);
    sums.merge(other.sums);
    storedRows += other.storedRows;
    columnChain = Math.max(columnChain, other.columnChain) + 1;
    nonzeros += other.nonzeros;
    whyScalar = whyScalar == null ? other.whyScalar : whyScalar;
    return this;
  }

  private void raiseMaxAbs(double candidate) {
    int before = scale();
    maxAbs = Math.max(maxAbs, candidate);
    magnitudes.scale(before - scale());
    sums.scale(before - scale());
  }

  public int scale() {
    int exponent = Math.getExponent(maxAbs);
    return maxAbs == 0 || Math.abs(exponent) <= ORDINARY_EXPONENT ? 0 : exponent;
  }

  /** The largest magnitude, over 2^scale. */
  public double maxAbs() {
    return Math.scalb(maxAbs, -scale());
  }

  public boolean isFinite() {
    return Double.isFinite(maxAbs);
  }

  public long nonzeros() {
    return nonzeros;
  }

  /** Whether ‖A‖₁ and ‖A‖∞ agree, as those of a symmetric matrix do. */
  public boolean mayBeSymmetric() {
    return Math.abs(magnitudes.oneNorm() - magnitudes.infinityNorm())
        <= 2 * Rounding.gamma(chain()) * magnitudes.oneNorm();
  }

  /** The columns that hold an entry. */
  IntStream usedColumns() {
    return IntStream.range(0, cols).filter(magnitudes::hasEntryIn);
  }

  /** Changes with almost any change to the entries, but hardly ever with the order of the sums. */
  public long key() {
    return Vectors.hash(
        nonzeros ^ (Double.doubleToLongBits(magnitudes.frobeniusSquared()) & -(1L << 32)),
        new double[] {maxAbs});
  }

  public ColumnSums columnSums() {
    return sums;
  }

  public Shape shape() {
    return new Shape((double) storedRows, cols, (double) nonzeros);
  }

  Trace trace() {
    double sum = magnitudes.frobeniusSquared();
    return new Trace(sum, Rounding.gamma(chain() + 8) * sum);
  }

  /** min(‖A‖_F², ‖A‖₁‖A‖∞), rounded up. It bounds both ‖A‖₂² and ‖|A|‖₂². */
  public double ceiling() {
    double least =
        Math.min(magnitudes.frobeniusSquared(), magnitudes.oneNorm() * magnitudes.infinityNorm());
    return least * (1 + Rounding.gamma(chain() + 8));
  }

  /**
   * With these products Aᵀ(AX), whose terms go through at most that many additions. They are Spark
   * jobs if their time is given.
   */
  public GramOperator operator(
      GramOperator.Products products, long chain, boolean oneSign, OptionalDouble jobSeconds) {
    return new GramOperator(
        cols,
        products,
        Rounding.ofStreaming(chain, ceiling()),
        ceiling(),
        trace(),
        jobSeconds.orElse(Costs.product(shape())),
        jobSeconds.isPresent(),
        Optional.of(Rounding.ofOneSign(chain)).filter(some -> oneSign),
        Optional.empty(),
        Optional.empty());
  }

  /** The most that Ax is off for a unit x, summed in the same partitions as these. */
  public double productError() {
    return Rounding.ofStreaming(chain(), ceiling()).perNorm();
  }

  /** The additions along a row and then down a column. */
  public long chain() {
    return rowChain() + columnChain;
  }

  /** The constant covers the lanes of a vector. */
  public long rowChain() {
    return longestRow() + 16L;
  }

  int longestRow() {
    return magnitudes.longestRow();
  }

  /** Why a JVM that held blocks ran the scalar kernel, if one did. */
  public Optional<String> whyScalar() {
    return Optional.ofNullable(whyScalar);
  }

  void serialize(Fields fields) throws IOException {
    magnitudes.serialize(fields);
    sums.serialize(fields);
    maxAbs = fields.of("max_abs", maxAbs);
    storedRows = fields.of("stored_rows", storedRows);
    nonzeros = fields.of("nonzeros", nonzeros);
    columnChain = fields.of("column_chain", columnChain);
    whyScalar =
        Optional.of(fields.of("why_scalar", whyScalar().orElse("")))
            .filter(why -> !why.isEmpty())
            .orElse(null);
  }
}
