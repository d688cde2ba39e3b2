package dev.sigmax.kernel.tile;

import dev.sigmax.iterate.Iterators;
import dev.sigmax.kernel.block.Block;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;

/**
 * Consecutive rows in the form in which they are cached for many products: laid out for the
 * processor's caches, with numbers as narrow as they can be without losing a bit.
 */
public sealed interface Tile extends Serializable permits DenseTile, CsrTile, CooTile {
  int rows();

  long nonzeros();

  /** The largest magnitude; not finite if any entry is not. */
  double maxAbs();

  /** The same rows and numbers. */
  Block toBlock();

  /** Visits the nonzero entries in no set order. */
  default void forEachNonzero(Block.EntryVisitor visitor) {
    toBlock().forEachNonzero(visitor);
  }

  /** The same rows in the same order. Nobody else may keep the blocks. */
  static Iterator<Tile> of(Iterator<Block> blocks) {
    return Iterators.untilNull(new TileCutter(blocks, false)::next);
  }

  /** For blocks that stay in use. A dense one lends its numbers. */
  static List<Tile> sharing(List<Block> blocks) {
    return Iterators.toList(Iterators.untilNull(new TileCutter(blocks.iterator(), true)::next));
  }

  /** Sets the bit of each column that has an entry, as a BitSet numbers them. */
  void markColumns(long[] words);
}
