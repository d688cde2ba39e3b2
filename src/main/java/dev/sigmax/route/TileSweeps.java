package dev.sigmax.route;

import dev.sigmax.exec.Exchange;
import dev.sigmax.exec.Passes;
import dev.sigmax.iterate.Iterators;
import dev.sigmax.kernel.Shipment;
import dev.sigmax.kernel.tile.Tile;
import dev.sigmax.matrix.Sweeps;
import dev.sigmax.rdd.ReportedRdd;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.TaskContext;

/** Sweeps as Spark jobs, with a part for each task. */
record TileSweeps(Passes passes, Supplier<ReportedRdd<Tile>> runs, int scale) implements Sweeps {
  /** Each reads the input again. */
  static TileSweeps uncached(Passes passes, int scale) {
    return new TileSweeps(
        passes,
        () ->
            passes
                .blocks()
                .map(
                    (run, blocks) ->
                        Iterators.flatMap(
                            blocks, block -> Tile.sharing(List.of(block)).iterator())),
        scale);
  }

  /** Only extreme data is scaled, so this may be slow. */
  static Iterator<Tile> scaled(Iterator<Tile> tiles, int scale) {
    return scale == 0
        ? tiles
        : Tile.of(Iterators.map(tiles, tile -> tile.toBlock().scaled(-scale)));
  }

  private ReportedRdd<Tile> parts() {
    int exponent = scale;
    ReportedRdd<Tile> tiles = passes.byTask(runs.get());
    return scale == 0 ? tiles : tiles.map((part, some) -> scaled(some, exponent));
  }

  @Override
  public <X, T> T fold(String purpose, X given, Task<X, T> task, Merger<T> merger, double bytes) {
    return new Exchange(passes)
        .sharing(
            given,
            sent ->
                passes.aggregate(
                    purpose,
                    parts()
                        .map(
                            (part, tiles) ->
                                List.of(task.apply(part, tiles, sent.value())).iterator()),
                    one -> Iterators.toList(one).get(0),
                    merger::merge,
                    bytes));
  }

  @Override
  public List<Shipment> each(String purpose, Shipment given, Task<Shipment, Shipment> task) {
    return new Exchange(passes)
        .each(
            purpose,
            parts(),
            given,
            (tiles, x) -> task.apply(TaskContext.getPartitionId(), tiles, x));
  }

  @Override
  public double room() {
    return Math.min(Sweeps.super.room(), passes.capacity.maxResult() / 2);
  }
}
