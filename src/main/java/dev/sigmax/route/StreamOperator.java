package dev.sigmax.route;

import dev.sigmax.bounds.GramOperator;
import dev.sigmax.exec.Passes;
import dev.sigmax.kernel.Block;
import dev.sigmax.kernel.Iterators;
import dev.sigmax.kernel.Kernels;
import dev.sigmax.kernel.Products;
import dev.sigmax.kernel.Recycling;
import dev.sigmax.kernel.Shipment;
import dev.sigmax.kernel.Tile;
import dev.sigmax.kernel.TileProducts;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.rdd.ReportedRdd;
import java.util.Iterator;

/** Aᵀ(AX) for A/2^scale, as one pass over the cached rows for all of X. */
record StreamOperator<E>(
    Passes passes, ReportedRdd<E> rows, Passes.FoldWith<E, Shipment, Shipment> products)
    implements GramOperator {
  static GramOperator ofTiles(Passes passes, ReportedRdd<Tile> tiles, int scale) {
    return new StreamOperator<>(
        passes,
        tiles,
        (some, x) -> {
          TileProducts sum = new TileProducts(Kernels.best(), x.vectors());
          scaled(some, scale).forEachRemaining(sum::add);
          return new Shipment(sum.finish());
        });
  }

  /** Only extreme data is scaled, so this may be slow. */
  private static Iterator<Tile> scaled(Iterator<Tile> tiles, int scale) {
    return scale == 0
        ? tiles
        : Tile.of(Iterators.map(tiles, tile -> tile.toBlock().scaled(-scale)));
  }

  /** For a single pass, which reads the input again. */
  static GramOperator ofUncached(Passes passes, int scale) {
    return new StreamOperator<>(
        passes,
        passes.blocks(),
        (some, x) -> {
          TileProducts sum = new TileProducts(Kernels.best(), x.vectors());
          Recycling.consume(some, block -> sum.add(block.scaled(-scale)));
          return new Shipment(sum.finish());
        });
  }

  static GramOperator ofBlocks(Passes passes, ReportedRdd<Block> blocks, int scale) {
    return new StreamOperator<>(
        passes,
        blocks,
        (some, x) -> {
          Products sum = new Products(Kernels.best(), x.vectors());
          some.forEachRemaining(block -> sum.add(block.scaled(-scale)));
          return new Shipment(sum.finish());
        });
  }

  @Override
  public int dimension() {
    return passes.cols();
  }

  @Override
  public double[][] times(double[]... vectors) {
    return passes
        .aggregateWith(
            "multiply",
            rows,
            new Shipment(vectors),
            products,
            Shipment::add,
            vectors.length * Vectors.bytes(dimension()))
        .vectors();
  }
}
