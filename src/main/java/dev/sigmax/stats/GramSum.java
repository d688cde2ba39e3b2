package dev.sigmax.stats;

import dev.sigmax.iterate.Iterators;
import dev.sigmax.kernel.Kernels;
import dev.sigmax.kernel.PanelLayout;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.Recycling;
import dev.sigmax.kernel.gram.FloatGram;
import dev.sigmax.kernel.gram.Gram;
import dev.sigmax.kernel.gram.Triangle;
import dev.sigmax.kernel.tile.TileProducts;
import dev.sigmax.operator.FormedGram;
import dev.sigmax.operator.GramOperator;
import dev.sigmax.operator.Rounding;
import dev.sigmax.options.Centering;
import dev.sigmax.plan.Tasks;
import dev.sigmax.serial.Fields;
import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;

/** M = AᵀA and the stats of A, for the blocks so far, both at the stats' scale. */
public final class GramSum implements Serializable, Fields.State {
  private static final long serialVersionUID = 1;

  private static final long LONG_CHAIN = 1 << 20;

  private final MatrixStats stats;
  private final Triangle sum;

  /** The most additions that an entry of the sum has been through. */
  private long chain;

  private final boolean single;

  private GramSum(int cols, Centering centering, boolean single) {
    this.single = single;
    stats = new MatrixStats(cols, centering);
    sum = new Triangle(cols);
  }

  /** Of blocks that the driver holds. */
  public static GramSum of(Iterator<Block> blocks, int cols, Centering centering) {
    GramSum all = new GramSum(cols, centering, false);
    Gram gram = Gram.onAllCores(Kernels.best(), all.sum);
    blocks.forEachRemaining(block -> all.add(block, gram));
    return all.finish(gram);
  }

  /**
   * Of a task's blocks, which it overwrites. The products of dense rows may be in single precision.
   */
  public static GramSum consuming(
      Iterator<Block> blocks, int cols, Centering centering, boolean single) {
    GramSum total = piece(blocks, cols, centering, single);
    while (blocks.hasNext()) {
      total.merge(piece(blocks, cols, centering, single));
    }
    return total;
  }

  /**
   * A sparse row is one more addition to an entry, so very many are summed in pieces. Those repay a
   * triangle of their own.
   */
  private static GramSum piece(
      Iterator<Block> blocks, int cols, Centering centering, boolean single) {
    GramSum piece = new GramSum(cols, centering, single);
    Gram gram =
        single
            ? Gram.inSinglePrecision(Kernels.best(), piece.sum)
            : new Gram(Kernels.best(), piece.sum);
    long most = Math.max(LONG_CHAIN, (long) cols * cols);
    Recycling.consume(
        Iterators.untilNull(
            () -> gram.additions() < most && blocks.hasNext() ? blocks.next() : null),
        block -> piece.add(block, gram));
    return piece.finish(gram);
  }

  private GramSum finish(Gram gram) {
    gram.flush();
    chain = gram.additions();
    return this;
  }

  private void add(Block block, Gram gram) {
    int before = stats.scale();
    Block scaled = stats.add(block);
    if (stats.scale() != before) {
      gram.flush();
      followScale(before);
    }
    gram.add(scaled);
  }

  public GramSum merge(GramSum other) {
    int before = stats.scale();
    int otherBefore = other.stats.scale();
    stats.merge(other.stats);
    followScale(before);
    other.followScale(otherBefore);
    sum.add(other.sum);
    chain = Math.max(chain, other.chain) + 1;
    return this;
  }

  private void followScale(int before) {
    sum.scale(2 * (before - stats.scale()));
  }

  public MatrixStats stats() {
    return stats;
  }

  Triangle triangle() {
    return sum;
  }

  private long longestChain() {
    return (long) Math.min(PanelLayout.DEPTH, stats.shape().rows()) + chain;
  }

  /** Of each entry, relative to that of |A|ᵀ|A|. */
  double relativeError() {
    return Rounding.gamma(longestChain() + 4);
  }

  public FormedGram formed() {
    return FormedGram.of(sum, longestChain() + (single ? FloatGram.ROUNDINGS : 0), stats.ceiling());
  }

  public GramOperator operator() {
    return GramOperator.of(formed(), stats.ceiling(), stats.ceiling(), stats.trace());
  }

  /**
   * The most additions that a term of Aᵀ(Ax) goes through, for the same blocks. A task takes
   * several runs, and all their pieces, in one sum.
   */
  public long productChain() {
    return stats.rowChain()
        + TileProducts.GROUP
        + 8
        + (chain < LONG_CHAIN ? Tasks.MOST_RUNS_EACH * chain : (long) stats.shape().rows() + chain);
  }

  @Override
  public void serialize(Fields fields) throws IOException {
    stats.serialize(fields);
    sum.serialize("gram_matrix", fields);
    chain = fields.of("gram_chain", chain);
  }
}
