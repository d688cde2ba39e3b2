package dev.sigmax.route;

import dev.sigmax.exec.Exchange;
import dev.sigmax.exec.Passes;
import dev.sigmax.kernel.Shipment;
import dev.sigmax.kernel.tile.Tile;
import dev.sigmax.kernel.tile.TileProducts;
import dev.sigmax.operator.GramOperator;
import dev.sigmax.plan.Costs;
import dev.sigmax.rdd.ReportedRdd;
import dev.sigmax.stats.MatrixStats;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Aᵀ(AX) for A/2^scale, as one pass over the cached tiles for all of X. */
final class StreamOperator {
  private final Passes passes;
  private final ReportedRdd<Tile> tiles;
  private final MatrixStats stats;

  /** The vectors that the first pass was handed, and their products, until the first call. */
  private List<double[]> handed;

  private List<double[]> products;

  private StreamOperator(
      Passes passes, ReportedRdd<Tile> tiles, FirstPass first, List<double[]> handed) {
    this.passes = passes;
    this.tiles = tiles;
    this.stats = first.stats;
    this.products = first.products();
    this.handed = handed.subList(0, products.size());
  }

  static GramOperator of(
      Passes passes, ReportedRdd<Tile> tiles, FirstPass first, List<double[]> handed) {
    // With a core for each task: this figure steers the optimiser, so it follows from the plan
    // alone.
    double seconds = Costs.pass(first.stats.shape(), 2, passes.tasks(), 1);
    return first.stats.operator(
        new StreamOperator(passes, tiles, first, handed)::times,
        first.stats.rowChain() + first.structure.columnChain(),
        first.structure.hasOneSign(),
        OptionalDouble.of(seconds));
  }

  private double[][] times(double[]... vectors) {
    double[][] known =
        Stream.of(vectors)
            .flatMap(
                x ->
                    IntStream.range(0, handed.size())
                        .filter(k -> Arrays.equals(handed.get(k), x))
                        .limit(1)
                        .mapToObj(k -> products.get(k).clone()))
            .toArray(double[][]::new);
    handed = List.of();
    products = List.of();
    int scale = stats.scale();
    return known.length == vectors.length
        ? known
        : new Exchange(passes)
            .multiply(
                tiles,
                vectors,
                (some, x) ->
                    new Shipment(TileProducts.of(TileSweeps.scaled(some, scale), x.vectors())));
  }
}
