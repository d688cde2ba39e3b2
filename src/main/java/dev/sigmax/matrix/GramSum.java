package dev.sigmax.matrix;

import dev.sigmax.kernel.Block;
import dev.sigmax.kernel.Gram;
import dev.sigmax.kernel.Kernel;
import dev.sigmax.kernel.Kernels;
import dev.sigmax.kernel.Recycling;
import dev.sigmax.kernel.Triangle;
import dev.sigmax.norm.FormedGram;
import dev.sigmax.norm.Problem;
import dev.sigmax.norm.Rounding;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Iterator;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** M = AᵀA and the census of A, for the blocks so far, both at the census's scale. */
final class GramSum implements Storable {
  private static final long serialVersionUID = 1;

  private final Census census;
  private final Triangle sum;

  /** The most additions that an entry of the sum has been through. */
  private long chain;

  private GramSum(int cols, Centering centering) {
    census = new Census(cols, centering);
    sum = new Triangle(cols);
  }

  /** Of blocks that the driver holds. */
  static GramSum of(Iterator<Block> blocks, int cols, Centering centering) {
    return sumOf(blocks::forEachRemaining, Gram::onAllCores, cols, centering);
  }

  /** Of a task's blocks, which nobody keeps. It overwrites them. */
  static GramSum consuming(Iterator<Block> blocks, int cols, Centering centering) {
    return sumOf(add -> Recycling.consume(blocks, add), Gram::new, cols, centering);
  }

  private static GramSum sumOf(
      Consumer<Consumer<Block>> forEachBlock,
      BiFunction<Kernel, Triangle, Gram> summing,
      int cols,
      Centering centering) {
    GramSum sum = new GramSum(cols, centering);
    Gram gram = summing.apply(Kernels.best(), sum.sum);
    forEachBlock.accept(block -> sum.add(block, gram));
    gram.flush();
    sum.chain = gram.additions();
    return sum;
  }

  private void add(Block block, Gram gram) {
    int before = census.scale();
    Block scaled = census.add(block);
    if (census.scale() != before) {
      gram.flush();
      followScale(before);
    }
    gram.add(scaled);
  }

  GramSum merge(GramSum other) {
    int before = census.scale();
    int otherBefore = other.census.scale();
    census.merge(other.census);
    followScale(before);
    other.followScale(otherBefore);
    sum.add(other.sum);
    chain = Math.max(chain, other.chain) + 1;
    return this;
  }

  private void followScale(int before) {
    sum.scale(2 * (before - census.scale()));
  }

  Census census() {
    return census;
  }

  Triangle triangle() {
    return sum;
  }

  private long longestChain() {
    return Math.min(Gram.DEPTH, census.storedRows()) + chain;
  }

  /** Of each entry, relative to that of |A|ᵀ|A|. */
  double relativeError() {
    return Rounding.gamma(longestChain() + 4);
  }

  /** The problem whose products are with M itself. */
  Problem problem() {
    double ceiling = census.ceiling();
    FormedGram gram = FormedGram.of(sum, longestChain(), ceiling);
    return new Problem(
        gram,
        Rounding.ofFormed(gram, ceiling),
        ceiling,
        Optional.of(gram),
        /* remote= */ false,
        Costs.gramProduct(gram.dimension()));
  }

  @Override
  public void write(DataOutput out) throws IOException {
    census.write(out);
    sum.write(out);
    out.writeLong(chain);
  }

  @Override
  public void read(DataInput in) throws IOException {
    census.read(in);
    sum.read(in);
    chain = in.readLong();
  }
}
