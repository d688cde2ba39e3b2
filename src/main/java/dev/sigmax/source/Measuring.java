package dev.sigmax.source;

import dev.sigmax.Missing;
import dev.sigmax.iterate.Iterators;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.matrix.Description;
import dev.sigmax.model.ColumnTotals;
import dev.sigmax.model.Preparation;
import dev.sigmax.options.Normalization;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import java.util.List;
import java.util.Optional;

/**
 * Finds what the options ask to be done to the rows, from the totals of their columns. It loads no
 * class of Spark.
 */
public final class Measuring {
  /**
   * Sums the columns, or their squares, of the rows as they are or as a preparation leaves them.
   */
  @FunctionalInterface
  interface Summing {
    Attempt<Summed> sum(Optional<Preparation> before, boolean squared);
  }

  record Summed(ColumnTotals totals, long rows) {}

  private Measuring() {}

  /** The notes get it too. */
  static Attempt<Preparation> find(
      Description matrix, Options options, Notes notes, Summing summing) {
    Preparation plain = Preparation.of(options.get(ReadOptions.MISSING));
    Normalization how = options.get(ReadOptions.NORMALIZE);
    Attempt<Preparation> filling =
        plain.missing == Missing.MEAN
            ? summing
                .sum(Optional.empty(), false)
                .map(sums -> plain.withMeans(sums.totals(), sums.rows(), matrix))
            : Attempt.done(plain);
    return filling
        .then(
            filled ->
                Preparation.needsTotals(how)
                    ? summing
                        .sum(Optional.of(filled), how == Normalization.COLUMNS)
                        .map(sums -> filled.normalizing(how, matrix, Optional.of(sums.totals())))
                    : Attempt.done(filled.normalizing(how, matrix, Optional.empty())))
        .map(
            found -> {
              MissingCells.noteMeans(matrix.name(), found.filled, notes);
              notes.preparation = found;
              return found;
            });
  }

  /** The prepared rows of blocks that this machine holds, and that the caller gives up. */
  public static List<Block> here(
      List<Block> blocks, Description matrix, Options options, Notes notes) {
    // To fill in the means a second time changes nothing.
    Summing summing =
        (before, squared) ->
            Attempt.done(
                new Summed(
                    new ColumnTotals(
                        Iterators.map(
                            blocks.iterator(),
                            block -> before.map(some -> some.apply(block)).orElse(block)),
                        matrix.cols(),
                        squared),
                    (long) matrix.shape().rows()));
    find(matrix, options, notes, summing);
    return blocks.stream().map(notes.preparation::apply).toList();
  }
}
