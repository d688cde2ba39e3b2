package dev.sigmax.matrix;

import dev.sigmax.kernel.Vectors;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.tile.Structure;
import dev.sigmax.kernel.tile.Tile;
import dev.sigmax.kernel.tile.TileProducts;
import dev.sigmax.operator.FormedGram;
import dev.sigmax.operator.GramOperator;
import dev.sigmax.stats.MatrixStats;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The products with tiles that this machine holds. Its cores share groups of tiles that follow from
 * the data alone, so that the bits do too.
 */
final class TileOperator {
  private static final int MOST_GROUPS = 4;

  /** A group has to be worth a thread, and its own copy of the vectors. */
  private static final double LEAST_ENTRIES = 1 << 19;

  private static final double LEAST_ENTRIES_FOR_A_COLUMN = 8;

  private TileOperator() {}

  static GramOperator of(List<Block> blocks, MatrixStats stats, Optional<FormedGram> gram) {
    double least = Math.max(LEAST_ENTRIES, LEAST_ENTRIES_FOR_A_COLUMN * stats.shape().cols());
    int count =
        Integer.highestOneBit(
            (int) Math.max(1, Math.min(MOST_GROUPS, (double) stats.nonzeros() / least)));
    List<List<Tile>> groups =
        IntStream.range(0, count)
            .parallel()
            .mapToObj(
                k ->
                    Tile.sharing(
                        blocks.subList(k * blocks.size() / count, (k + 1) * blocks.size() / count)))
            .toList();
    Structure structure =
        groups.parallelStream().map(Structure::of).toList().stream()
            .reduce(Structure::merge)
            .orElseThrow();
    long chain = stats.rowChain() + structure.columnChain();
    boolean oneSign = gram.isEmpty() && structure.hasOneSign();
    return stats
        .operator(vectors -> times(groups, vectors), chain, oneSign, OptionalDouble.empty())
        .with(gram, Optional.empty());
  }

  private static double[][] times(List<List<Tile>> groups, double[][] vectors) {
    List<double[][]> sums =
        groups.parallelStream().map(tiles -> TileProducts.of(tiles.iterator(), vectors)).toList();
    return sums.stream().reduce(Vectors::addEach).orElseThrow();
  }
}
