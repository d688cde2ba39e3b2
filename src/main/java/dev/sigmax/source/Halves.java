package dev.sigmax.source;

import dev.sigmax.iterate.Iterators;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.RowOps;
import dev.sigmax.message.Refusal;
import dev.sigmax.plan.Shape;
import dev.sigmax.rdd.ReportLog;
import dev.sigmax.rdd.ReportedRdd;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Deals a source's rows into two halves. Of each two in turn, a hash decides which goes where, so
 * that no period in the rows can set the halves apart.
 */
public final class Halves {
  private Halves() {}

  /** The same source gives the same halves each time. */
  public static RowSource of(RowSource source, Reading reading, boolean first) {
    ReportLog<long[]> log = reading.newLog();
    Shape shape = source.shape();
    return new RowSource(
        source
            .description()
            .with(
                shape.isUncounted()
                    ? shape
                    : new Shape(Math.ceil(shape.rows() / 2), shape.cols(), shape.nonzeros() / 2)),
        new RowSource.Keeps(true, false),
        source.partitions(),
        () ->
            source
                .blocks()
                .map(
                    log,
                    (partition, blocks) -> {
                      long[] counts = new long[2];
                      return new ReportedRdd.Output<>(
                          Iterators.map(blocks, block -> half(block, partition, first, counts)),
                          () -> counts);
                    }),
        () ->
            source
                .confirm()
                .map(rows -> rows(source.name(), rows, log.lines(source.partitions()))));
  }

  /** The counts are of the rows that were seen, and of those that were kept. */
  private static Block half(Block block, int partition, boolean first, long[] counts) {
    long before = counts[0];
    Block kept =
        RowOps.select(
            block,
            row -> isFirst(partition, before + row) == first,
            col -> col,
            block.cols(),
            value -> value);
    counts[0] += block.rows();
    counts[1] += kept.rows();
    return kept;
  }

  private static boolean isFirst(int partition, long row) {
    return new SplittableRandom(((long) partition << 40) + row / 2).nextBoolean() == (row % 2 == 0);
  }

  /** The halves share the rows of zeros that the blocks leave out. */
  private static long rows(String name, long all, List<long[]> counts) {
    long own =
        counts.stream().mapToLong(some -> some[1]).sum()
            + (all - counts.stream().mapToLong(some -> some[0]).sum()) / 2;
    if (own < 2) {
      throw Refusal.that(
          name,
          "has too few rows to find its top vectors with one half, and compare the other.",
          "Give the reference more rows.");
    }
    return own;
  }
}
