package dev.sigmax.route;

import dev.sigmax.Route;
import dev.sigmax.exec.Passes;
import dev.sigmax.iterate.Iterators;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.DenseBlock;
import dev.sigmax.kernel.block.KeptColumns;
import dev.sigmax.kernel.tile.Tile;
import dev.sigmax.matrix.Description;
import dev.sigmax.plan.Plan;
import dev.sigmax.plan.Shape;
import dev.sigmax.plan.Tasks;
import dev.sigmax.rdd.ReportedRdd;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.Optional;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;

/**
 * A first pass that caches the rows as tiles, counts them and finds the columns that hold an entry.
 * The plan is made after it, so it needs nothing as long as a row but a bit for each column.
 */
final class Census {
  private final RowSource source;
  private final ReportedRdd<Tile> tiles;
  private final StorageLevel level;
  private final Tally tally;

  private static final class Tally implements Serializable {
    private static final long serialVersionUID = 1;
    private final long[] used;
    private long rows;
    private long nonzeros;

    Tally(Iterator<Tile> tiles, int cols) {
      used = new long[cols / Long.SIZE + 1];
      while (tiles.hasNext()) {
        Tile tile = tiles.next();
        tile.markColumns(used);
        rows += tile.rows();
        nonzeros += tile.nonzeros();
      }
    }

    Tally merge(Tally other) {
      Arrays.setAll(used, word -> used[word] | other.used[word]);
      rows += other.rows;
      nonzeros += other.nonzeros;
      return this;
    }
  }

  private Census(RowSource source, ReportedRdd<Tile> tiles, StorageLevel level, Tally tally) {
    this.source = source;
    this.tiles = tiles;
    this.level = level;
    this.tally = tally;
  }

  static Attempt<Census> take(Reading reading, RowSource source, Tasks tasks, StorageLevel level) {
    Passes passes =
        Passes.withoutCheckpoint(
            reading, source, Plan.of(Route.STREAM, reading.partitions(source), tasks));
    ReportedRdd<Tile> tiles =
        passes.cache(passes.blocks().map((run, some) -> Tile.of(some)), level);
    int cols = passes.cols();
    return passes
        .aggregate(
            "read the rows, and find their columns",
            passes.byTask(tiles),
            some -> new Tally(some, cols),
            Tally::merge,
            cols / 8.0)
        .map(tally -> new Census(source, tiles, level, tally));
  }

  int runs() {
    return tiles.partitions();
  }

  /**
   * With all its columns. What the headers said of its size stands, so that a census changes no
   * plan for nothing.
   */
  Description whole() {
    Shape shape = source.shape();
    return source
        .description()
        .counted(shape.isUncounted() ? shape(shape.cols()) : shape, Optional.empty());
  }

  /**
   * Without its empty columns, but for enough to give that many values a vector each, and a next
   * value.
   */
  Description narrowed(int values) {
    Description all = source.description();
    KeptColumns kept =
        KeptColumns.of(
            BitSet.valueOf(tally.used), all.shape().cols(), (values + 1L) * all.copies());
    return all.counted(shape(kept.count()), Optional.of(kept));
  }

  private Shape shape(int cols) {
    return new Shape((double) tally.rows, cols, (double) tally.nonzeros);
  }

  /** The cached rows, as either of those describes them. */
  RowSource source(Description matrix, Reading reading) {
    Broadcast<KeptColumns> kept = reading.share(matrix.columns());
    return new RowSource(
        matrix,
        source.keeps(),
        runs(),
        () ->
            tiles.map(
                (run, some) -> Iterators.map(some, tile -> kept.value().narrow(copyOf(tile)))),
        source::confirm);
  }

  /** A pass may overwrite a dense block, which would share its numbers with the cache. */
  private static Block copyOf(Tile tile) {
    Block block = tile.toBlock();
    return block instanceof DenseBlock dense
        ? new DenseBlock(dense.values.clone(), dense.rows(), dense.cols())
        : block;
  }

  /** Its own tiles, if they are just what those passes would cache. */
  Optional<ReportedRdd<Tile>> tilesFor(Passes passes, StorageLevel wanted) {
    boolean same =
        passes.source.description().kept().isEmpty()
            && passes.shift().isIdentity()
            && passes.blocks().partitions() == runs()
            && level.equals(wanted);
    return Optional.of(tiles).filter(own -> same);
  }

  /** Once other tiles have taken the place of its own. */
  void release() {
    tiles.unpersist();
  }
}
