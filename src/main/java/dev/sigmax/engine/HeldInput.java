package dev.sigmax.engine;

import dev.sigmax.Missing;
import dev.sigmax.Route;
import dev.sigmax.io.file.Fault;
import dev.sigmax.iterate.Iterators;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.matrix.Description;
import dev.sigmax.matrix.LocalMatrix;
import dev.sigmax.matrix.Matrix;
import dev.sigmax.message.Sizes;
import dev.sigmax.message.Text;
import dev.sigmax.message.Wording;
import dev.sigmax.options.Centering;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.plan.Shape;
import dev.sigmax.question.Question;
import dev.sigmax.source.Measuring;
import dev.sigmax.source.MissingCells;
import dev.sigmax.source.Notes;
import dev.sigmax.stats.ColumnRanges;
import dev.sigmax.stats.Counts;
import dev.sigmax.stats.MomentSum;
import dev.sigmax.stats.Shift;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/**
 * Rows that this machine holds. Nothing here loads a class of Spark.
 *
 * @param blocks makes at least one, anew each time
 */
record HeldInput(Supplier<List<Block>> blocks) implements Input {
  static final String NAME = "the matrix";

  /** With their missing cells dealt with, and normalised. */
  private record Rows(List<Block> blocks, Description matrix, Notes notes) {
    long count() {
      return (long) matrix.shape().rows();
    }
  }

  private Rows rows(Options options) {
    Missing missing = options.get(ReadOptions.MISSING);
    long seen = 0;
    AtomicLong count = new AtomicLong();
    List<Block> clean = new ArrayList<>();
    for (Block block : blocks.get()) {
      requireFinite(block, seen, missing);
      clean.add(MissingCells.clean(missing, block, count));
      seen += block.rows();
    }
    Notes notes = new Notes();
    long rows = MissingCells.rowsLeft(missing, NAME, seen, count.get(), notes);
    long nonzeros = clean.stream().mapToLong(Block::nonzeros).sum();
    Description matrix =
        new Description(
            NAME, new Shape((double) rows, clean.get(0).cols(), (double) nonzeros), List.of());
    return new Rows(Measuring.here(clean, matrix, options, notes), matrix, notes);
  }

  @Override
  public Prepared prepare(Question question) {
    Rows rows = rows(question.reading());
    Description matrix = rows.matrix;
    Centering centering = question.options().centering();
    Engine.check(question, matrix, matrix.shape().tall().cols());
    if (centering == Centering.NONE) {
      LocalMatrix all = new LocalMatrix(rows.blocks, matrix.cols());
      Matrix own =
          question.isSquare()
              ? all.prepareSquare(matrix)
              : all.prepare(matrix, rows.count(), centering, true);
      return here(own, rows.notes, Counts.of(own.stats()));
    }
    ColumnRanges ranges = ColumnRanges.of(rows.blocks::forEach, matrix.cols());
    rows.notes.warnOfNoise(matrix, ranges.extremes(rows.count()).nearlyConstant(centering));
    Shift shift = ranges.shift(rows.count(), centering);
    List<Block> shifted = Iterators.toList(shift.apply(rows.blocks.iterator(), 0));
    return here(
        new LocalMatrix(shifted, matrix.cols())
            .prepare(matrix, rows.count(), centering, true)
            .before(shift),
        rows.notes,
        Counts.of(ranges));
  }

  static Prepared here(Matrix matrix, Notes notes, Counts counts) {
    return new Prepared(
        matrix, notes, counts, Route.DRIVER, "it is here already", Optional.empty());
  }

  @Override
  public Summarized summarize(Options options, Wording wording) {
    Rows rows = rows(options);
    int cols = rows.matrix.cols();
    if (!LocalMatrix.canProve(rows.matrix.shape(), Sizes.heap())) {
      throw new NoSummary(Text.plain(cols + " columns are too many for a Gram matrix."));
    }
    return Summarized.of(
        rows.matrix,
        MomentSum.of(rows.blocks.iterator(), cols),
        rows.notes,
        options,
        wording,
        Optional.empty());
  }

  private static void requireFinite(Block block, long firstRow, Missing missing) {
    if (!Double.isFinite(block.maxAbs())) {
      block.forEachNonzero(
          (row, col, value) -> {
            if (Double.isInfinite(value) || (Double.isNaN(value) && missing == Missing.ERROR)) {
              throw Fault.notFinite(value)
                  .at("entry (" + (firstRow + row) + ", " + col + ")")
                  .in(NAME);
            }
          });
    }
  }
}
