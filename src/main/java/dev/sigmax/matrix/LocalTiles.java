package dev.sigmax.matrix;

import dev.sigmax.kernel.Shipment;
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
 * The tiles of blocks that this machine holds, made when they are first needed. Its cores share
 * groups of tiles that follow from the data alone, so that the bits do too.
 */
final class LocalTiles implements Sweeps {
  private static final int MOST_GROUPS = 4;

  /** A group has to be worth a thread, and its own copy of the vectors. */
  private static final double LEAST_ENTRIES = 1 << 19;

  private static final double LEAST_ENTRIES_FOR_A_COLUMN = 8;

  private final List<Block> blocks;
  private final MatrixStats stats;
  private List<List<Tile>> groups = List.of();

  LocalTiles(List<Block> blocks, MatrixStats stats) {
    this.blocks = blocks;
    this.stats = stats;
  }

  private List<List<Tile>> groups() {
    if (groups.isEmpty()) {
      double least = Math.max(LEAST_ENTRIES, LEAST_ENTRIES_FOR_A_COLUMN * stats.shape().cols());
      int count =
          Integer.highestOneBit(
              (int) Math.max(1, Math.min(MOST_GROUPS, (double) stats.nonzeros() / least)));
      groups =
          IntStream.range(0, count)
              .parallel()
              .mapToObj(
                  k ->
                      Tile.sharing(
                          blocks.subList(
                              k * blocks.size() / count, (k + 1) * blocks.size() / count)))
              .toList();
    }
    return groups;
  }

  GramOperator operator(Optional<FormedGram> gram) {
    Structure structure =
        groups().parallelStream().map(Structure::of).toList().stream()
            .reduce(Structure::merge)
            .orElseThrow();
    long chain = stats.rowChain() + structure.columnChain();
    boolean oneSign = gram.isEmpty() && structure.hasOneSign();
    return stats
        .operator(this::times, chain, oneSign, OptionalDouble.empty())
        .with(gram, Optional.empty());
  }

  private double[][] times(double[]... vectors) {
    return fold("", vectors, (part, tiles, x) -> TileProducts.of(tiles, x), Vectors::addEach, 0);
  }

  private <X, T> List<T> all(X given, Task<X, T> task) {
    List<List<Tile>> own = groups();
    return IntStream.range(0, own.size())
        .parallel()
        .mapToObj(part -> task.apply(part, own.get(part).iterator(), given))
        .toList();
  }

  @Override
  public <X, T> T fold(String purpose, X given, Task<X, T> task, Merger<T> merger, double bytes) {
    return all(given, task).stream().reduce(merger::merge).orElseThrow();
  }

  @Override
  public List<Shipment> each(String purpose, Shipment given, Task<Shipment, Shipment> task) {
    return all(given, task);
  }
}
