package dev.sigmax.source;

import dev.sigmax.iterate.Iterators;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.matrix.Description;
import dev.sigmax.message.Refusal;
import dev.sigmax.model.ColumnTotals;
import dev.sigmax.model.Preparation;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.rdd.Capacity;
import dev.sigmax.rdd.JobNames;
import dev.sigmax.rdd.OrderedMerge;
import dev.sigmax.rdd.ReportedRdd;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.broadcast.Broadcast;

/**
 * Fills in means and normalises, where the options ask for that. Each that needs the columns'
 * totals takes a pass.
 */
final class Preparing {

  private Preparing() {}

  static Attempt<RowSource> of(RowSource source, Reading reading) {
    Options options = reading.options();
    reading.notes().preparation = Preparation.of(options.get(ReadOptions.MISSING));
    if (!ReadOptions.changesCells(options) || options.get(ReadOptions.AS_STORED)) {
      return Attempt.done(source);
    }
    Description matrix = source.description();
    if (matrix.complex()) {
      throw Refusal.that(
          matrix.name(),
          "is complex, and can't be normalised or filled with means.",
          "Leave out {normalize} and {missing mean}.");
    }
    ReportedRdd<Block> blocks = source.blocks();
    int cols = matrix.shape().cols();
    AtomicInteger passes = new AtomicInteger();
    Measuring.Summing summing =
        (before, squared) -> {
          ColumnTotals totals =
              JobNames.during(
                  reading.spark(),
                  "Sigmax pass "
                      + (matrix.setupPasses() + passes.incrementAndGet())
                      + ": sum the columns",
                  () ->
                      reading
                          .byCore(
                              before.map(some -> prepared(blocks, some, reading)).orElse(blocks))
                          .reduce(
                              OrderedMerge.of(
                                  some -> new ColumnTotals(some, cols, squared),
                                  ColumnTotals::merge,
                                  ColumnTotals.bytes(cols, matrix.shape().nonzeros()),
                                  Capacity.of(reading.spark(), 1))));
          return source.confirm().map(rows -> new Measuring.Summed(totals, rows));
        };
    return Measuring.find(matrix, options, reading.notes(), summing)
        .map(
            found ->
                new RowSource(
                    matrix.after(passes.get()),
                    source.keeps(),
                    source.partitions(),
                    () -> prepared(blocks, found, reading),
                    source::confirm));
  }

  private static ReportedRdd<Block> prepared(
      ReportedRdd<Block> blocks, Preparation preparation, Reading reading) {
    Broadcast<Preparation> sent = reading.share(preparation);
    return blocks.map((partition, some) -> Iterators.map(some, block -> sent.value().apply(block)));
  }
}
