package dev.sigmax.matrix;

import dev.sigmax.kernel.Block;
import dev.sigmax.kernel.Gram;
import dev.sigmax.kernel.Kernels;
import dev.sigmax.kernel.Triangle;
import dev.sigmax.norm.FormedGram;
import java.io.Serializable;

/** M = AᵀA and the census of A, for the blocks so far, both at the census's scale. */
final class GramSum implements Serializable {
  private static final long serialVersionUID = 1;

  private final Census census;
  private final Triangle sum;

  /** The most additions that an entry of the sum has been through. */
  private long chain;

  GramSum(int cols) {
    census = new Census(cols);
    sum = new Triangle(cols);
  }

  void add(Block block) {
    int before = census.scale();
    Block scaled = census.add(block);
    followScale(before);
    chain += Gram.add(Kernels.best(), scaled, sum);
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

  FormedGram formed() {
    long inTile = Math.min(Gram.DEPTH, census.storedRows());
    return FormedGram.of(sum, inTile + chain, census.ceiling());
  }
}
