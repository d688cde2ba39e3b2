package dev.sigmax.logistic;

import dev.sigmax.Route;
import dev.sigmax.exec.Exchange;
import dev.sigmax.exec.Passes;
import dev.sigmax.iterate.Iterators;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.message.Refusal;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.plan.Shape;
import dev.sigmax.question.NormQuestion;
import dev.sigmax.question.Question;
import dev.sigmax.rdd.Fold;
import dev.sigmax.rdd.FoldWith;
import dev.sigmax.rdd.OrderedMerge;
import dev.sigmax.rdd.ReportedRdd;
import dev.sigmax.route.DriverRoute;
import dev.sigmax.route.Planner;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Reading;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;

/**
 * Labelled row blocks to sum over: cached on the executors, or collected once if they are small.
 */
public final class LabelledData {
  /** Up to here the driver sweeps the data in less time than a job takes to start. */
  private static final double SMALL_BYTES = 0x1p26;

  private final Passes passes;
  private final int dimension;
  private final ReportedRdd<LabelledBlock> cached;
  private Optional<List<LabelledBlock>> collected = Optional.empty();
  private long rows;

  /** Reads data that keeps every row, on any route but gram. It lasts as long as the reading. */
  public static LabelledData read(Reading reading, Labelling labelling, Route route) {
    return reading.untilUnderstood(
        source -> {
          int column = labelling.columnIn(source, reading.notes());
          Question question =
              new NormQuestion(
                  Options.DEFAULTS.with(
                      NormOptions.ROUTE, route == Route.AUTO ? Route.STREAM : route));
          Passes passes =
              new Passes(
                  reading,
                  source,
                  Planner.of(question, reading, source).choose(false, Optional.empty()).plan(),
                  "logistic");

          return labelling
              .file()
              .map(file -> firstRows(passes, file))
              .orElse(Attempt.done(new int[passes.blocks().partitions()]))
              .then(
                  firstRows ->
                      new LabelledData(passes, labelling, column, firstRows)
                          .load(labelling, route));
        });
  }

  private LabelledData(Passes passes, Labelling labelling, int column, int[] firstRows) {
    this.passes = passes;
    this.dimension = column < 0 ? passes.cols() : passes.cols() - 1;
    Broadcast<double[]> listed =
        passes.reading.share(
            labelling.file().map(Labelling.LabelFile::labels).orElse(new double[0]));
    this.cached =
        passes.cache(
            passes.blocks().map(LabelledBlock.pairing(labelling, listed, firstRows, column)),
            StorageLevel.MEMORY_AND_DISK());
  }

  private static Attempt<int[]> firstRows(Passes passes, Labelling.LabelFile file) {
    Fold<Block, Integer> counting =
        blocks -> Iterators.fold(blocks, 0, (sum, block) -> sum + block.rows());
    return passes
        .run("count the rows", () -> passes.blocks().foldEach(counting))
        .map(
            counts -> {
              if (passes.rows() != file.labels().length) {
                throw Refusal.that(
                    file.name(),
                    "has %s labels, but %s has %s rows."
                        .formatted(file.labels().length, passes.source.name(), passes.rows()),
                    "Give one label for each row.");
              }
              int[] firstRows = new int[counts.size()];
              Arrays.setAll(firstRows, p -> p == 0 ? 0 : firstRows[p - 1] + counts.get(p - 1));
              return firstRows;
            });
  }

  private Attempt<LabelledData> load(Labelling labelling, Route route) {
    return passes
        .aggregate("read and label", passes.byTask(cached), LabelCount::of, LabelCount::merge, 0)
        .then(
            count -> {
              count.check(
                  labelling.file().map(Labelling.LabelFile::name).orElse(passes.source.name()),
                  labelling);
              Shape shape = count.shape(dimension);
              rows = (long) shape.rows();
              boolean small =
                  shape.bytes() <= SMALL_BYTES
                      && DriverRoute.footprint(shape, passes.tasks(), passes.capacity)
                          .obstacle()
                          .isEmpty();
              return route == Route.DRIVER || (route == Route.AUTO && small)
                  ? passes.run("collect the matrix", passes.byTask(cached)::collect).map(this::hold)
                  : Attempt.done(this);
            });
  }

  private LabelledData hold(List<LabelledBlock> blocks) {
    collected = Optional.of(blocks);
    cached.unpersist();
    return this;
  }

  /** One sweep over all the blocks, for a result of about the given size. */
  <T> T sum(
      String purpose,
      double[] x,
      FoldWith<LabelledBlock, double[], T> sum,
      OrderedMerge.Merger<T> merger,
      double bytes) {
    return collected.isPresent()
        ? sum.apply(collected.get().iterator(), x)
        : new Exchange(passes).aggregate(purpose, passes.byTask(cached), x, sum, merger, bytes);
  }

  public int dimension() {
    return dimension;
  }

  /** The rows that were kept. */
  public long rows() {
    return rows;
  }

  public String route() {
    return collected.isPresent() ? "driver" : "stream";
  }

  public int passes() {
    return passes.count();
  }
}
