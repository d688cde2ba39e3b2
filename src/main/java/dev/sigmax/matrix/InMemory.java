package dev.sigmax.matrix;

import dev.sigmax.kernel.Block;
import dev.sigmax.norm.Problem;
import java.util.List;

/** The gram route without Spark, for experiments on a matrix that is already here. */
public final class InMemory {
  private InMemory() {}

  /** The problem of a block whose largest entry lies within 2^±100, so that it needs no scaling. */
  public static Problem problem(Block block) {
    GramSum sum = GramSum.of(List.of(block).iterator(), block.cols(), Centering.NONE);
    if (sum.census().scale() != 0) {
      throw new IllegalArgumentException("The entries are too large or too small.");
    }
    return sum.problem();
  }
}
