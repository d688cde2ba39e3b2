package dev.sigmax.source;

import dev.sigmax.kernel.block.Block;
import dev.sigmax.matrix.Description;
import dev.sigmax.plan.Shape;
import dev.sigmax.rdd.ReportedRdd;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A matrix that executors can turn into row blocks. Every reader ends in one of these.
 *
 * @param withIds in place of the blocks, for an input that gives its rows ids, or cells to copy
 */
public record RowSource(
    Description description,
    Keeps keeps,
    int partitions,
    Supplier<ReportedRdd<Block>> maker,
    Supplier<Attempt<Long>> checker,
    Optional<Supplier<ReportedRdd<IdentifiedRows>>> withIds) {
  public RowSource(
      Description description,
      Keeps keeps,
      int partitions,
      Supplier<ReportedRdd<Block>> maker,
      Supplier<Attempt<Long>> checker) {
    this(description, keeps, partitions, maker, checker, Optional.empty());
  }

  /**
   * What the blocks keep of the input's rows. With both, a row's number is found by counting.
   *
   * @param order whether the rows come in the input's order, partition after partition
   * @param count whether each row is there once: none is dropped, and none left out as empty
   */
  public record Keeps(boolean order, boolean count) {
    public static final Keeps BOTH = new Keeps(true, true);

    Keeps and(Keeps other) {
      return new Keeps(order && other.order, count && other.count);
    }
  }

  /**
   * The blocks, made anew and the same on every evaluation. A missing cell is NaN, where the
   * options let those through. Call it once.
   */
  public ReportedRdd<Block> blocks() {
    return maker.get();
  }

  /**
   * Called after each pass, before its result is used. A task that meets bad input only reports it
   * and ends, since Spark would retry one that throws.
   *
   * @return the exact number of rows
   * @throws Refusal for the first fault in the input
   */
  public Attempt<Long> confirm() {
    return checker.get();
  }

  /** The same blocks, with a further check of the number of rows. */
  public RowSource checkedBy(Supplier<Attempt<Long>> other) {
    return new RowSource(description, keeps, partitions, maker, other);
  }

  public RowSource withCells(Supplier<ReportedRdd<IdentifiedRows>> rows) {
    return new RowSource(description, keeps, partitions, maker, checker, Optional.of(rows));
  }

  public String name() {
    return description.name();
  }

  public Shape shape() {
    return description.shape();
  }
}
