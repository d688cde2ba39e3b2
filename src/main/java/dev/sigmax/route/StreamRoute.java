package dev.sigmax.route;

import dev.sigmax.Route;
import dev.sigmax.bounds.GramOperator;
import dev.sigmax.bounds.ProbeChoice;
import dev.sigmax.bounds.Problem;
import dev.sigmax.bounds.Rounding;
import dev.sigmax.exec.Passes;
import dev.sigmax.kernel.Block;
import dev.sigmax.kernel.Tile;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.options.Centering;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.problem.Costs;
import dev.sigmax.problem.ScaledProblem;
import dev.sigmax.rdd.Capacity;
import dev.sigmax.rdd.ReportedRdd;
import dev.sigmax.solve.Starts;
import dev.sigmax.source.Attempt;
import dev.sigmax.stats.ColumnSums;
import dev.sigmax.stats.MatrixStats;
import dev.sigmax.stats.Shape;
import dev.sigmax.stats.TileStats;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;

/** Executors cache the blocks, and each iteration is one pass. Memory grows with n, not n². */
final class StreamRoute implements RouteStrategy {
  private static final String FIRST_PASS = "read and cache the blocks";

  /** With a block, on a matrix without a clear top value. */
  private static final int USUAL_PASSES = 50;

  /** To draw and send more random numbers would cost about what a pass does. */
  private static final int MOST_DRAWN_ON_A_GUESS = 1 << 20;

  @Override
  public Route route() {
    return Route.STREAM;
  }

  @Override
  public String merit() {
    return "too many columns for A'A to pay, and too large to collect";
  }

  @Override
  public Footprint footprint(Shape shape, int partitions) {
    return footprintWith(shape, 2);
  }

  /** Each vector of a pass goes in and comes out, and is also held as bytes and by the kernel. */
  static Footprint footprintWith(Shape shape, int vectors) {
    double pass = vectors * Vectors.bytes(shape.cols());
    // The driver also holds two more blocks of the probe's recurrence.
    double recurrence = 2 * (vectors - 2) * Vectors.bytes(shape.cols());
    return new Footprint(shape, 4 * pass + recurrence, 4 * pass, pass, shape.bytes());
  }

  @Override
  public int passes() {
    return USUAL_PASSES;
  }

  @Override
  public boolean formsGram(Shape shape, Capacity capacity) {
    return false;
  }

  @Override
  public double seconds(Shape shape, int partitions, Capacity capacity) {
    double waves = Math.ceil((double) partitions / capacity.cores());
    return Costs.ITERATIONS * ProbeWidth.secondsPerStep(shape, partitions, waves, capacity);
  }

  @Override
  public double secondsAgainstProof(Shape shape, int partitions, Capacity capacity) {
    return Costs.ITERATIONS * passSeconds(shape, partitions, capacity.cores());
  }

  private static double passSeconds(Shape shape, int partitions, int cores) {
    double waves = Math.ceil((double) partitions / cores);
    double task =
        Costs.blockProduct(shape) / partitions + Costs.shipping(4 * Vectors.bytes(shape.cols()));
    return Costs.JOB_SECONDS + waves * task;
  }

  @Override
  public Attempt<ScaledProblem> prepare(Passes passes, Centering centering) {
    if (passes.retracesSingleVector()) {
      return prepareBlocks(passes, centering);
    }
    int cols = passes.cols();
    ReportedRdd<Tile> tiles = cached(passes, passes.blocks().map((index, some) -> Tile.of(some)));
    FirstPass.Candidates candidates = candidates(passes, centering);
    Broadcast<FirstPass.Candidates> sent = passes.reading.share(candidates);
    return passes
        .aggregate(
            FIRST_PASS,
            tiles,
            some -> FirstPass.of(some, cols, centering, sent.value()),
            FirstPass::merge,
            statsBytes(cols, centering) + candidates.most() * Vectors.bytes(cols))
        .map(
            first ->
                problem(
                    passes,
                    first.prime(
                        StreamOperator.ofTiles(passes, tiles, first.stats.matrix.scale()),
                        candidates),
                    first.stats.matrix,
                    first.stats.chain(),
                    probe(passes, first.stats, centering),
                    centering));
  }

  /**
   * None for the top values, where memory is tight, or where the solver's vectors will be weighted
   * first.
   */
  private static FirstPass.Candidates candidates(Passes passes, Centering centering) {
    double[][] none = {};
    Options options = passes.reading.options();
    if (!hasRoom(passes) || centering == Centering.STANDARDIZE || options.get(NormOptions.SVD)) {
      return new FirstPass.Candidates(none, none);
    }
    int cols = passes.cols();
    int width = ProbeWidth.choose(passes.source.shape(), passes.partitions(), passes.capacity);
    // The products come back in one result with the stats.
    IntPredicate fit =
        vectors ->
            passes.capacity.resultsAtOnce(
                    statsBytes(cols, centering) + vectors * Vectors.bytes(cols))
                > 0;
    return new FirstPass.Candidates(
        centering == Centering.NONE && fit.test(2)
            ? Starts.ofFirstPass(options, ProbeChoice.allOnes(0), cols)
            : none,
        (width + 2L) * cols <= MOST_DRAWN_ON_A_GUESS && fit.test(Math.max(2, width + 1))
            ? Starts.ofFirstPass(options, ProbeChoice.random(width), cols)
            : none);
  }

  private static ProbeChoice probe(Passes passes, TileStats stats, Centering centering) {
    int width = ProbeWidth.choose(stats.matrix.shape(), passes.partitions(), passes.capacity);
    if (passes.reading.options().get(NormOptions.SVD)) {
      // No optimiser's vector rides with the block.
      return ProbeChoice.random(Math.max(2, width + 1));
    }
    return centering == Centering.NONE && stats.hasOneSign()
        ? ProbeChoice.allOnes(stats.chain())
        : ProbeChoice.random(width);
  }

  /** With the sums, the allowances and the probe that a checkpoint of version 1 was made with. */
  private static Attempt<ScaledProblem> prepareBlocks(Passes passes, Centering centering) {
    int cols = passes.cols();
    ReportedRdd<Block> blocks = cached(passes, passes.blocks());
    return passes
        .aggregate(
            FIRST_PASS,
            blocks,
            some -> MatrixStats.of(some, cols, centering),
            MatrixStats::merge,
            statsBytes(cols, centering))
        .map(
            stats ->
                problem(
                    passes,
                    StreamOperator.ofBlocks(passes, blocks, stats.scale()),
                    stats,
                    stats.chain(),
                    ProbeChoice.SINGLE,
                    centering));
  }

  private static <E> ReportedRdd<E> cached(Passes passes, ReportedRdd<E> rows) {
    return passes.cache(
        rows, hasRoom(passes) ? StorageLevel.MEMORY_AND_DISK() : StorageLevel.DISK_ONLY());
  }

  private static boolean hasRoom(Passes passes) {
    return footprintWith(passes.source.shape(), 2)
        .plusDriver(
            passes.source.description().solverBytes(passes.reading.options(), passes.cols()))
        .leavesRoomForCache(passes.capacity);
  }

  private static double statsBytes(int cols, Centering centering) {
    return (centering == Centering.NONE ? 1 : 1 + ColumnSums.VECTORS) * Vectors.bytes(cols);
  }

  private static ScaledProblem problem(
      Passes passes,
      GramOperator operator,
      MatrixStats stats,
      long chain,
      ProbeChoice probe,
      Centering centering) {
    // With a core for each partition: this figure steers the optimiser, and cores must not.
    double seconds = passSeconds(stats.shape(), passes.partitions(), passes.partitions());
    Passes.Logged logged = passes.logged(operator, stats);
    Problem problem =
        new Problem(
            logged.operator(),
            Rounding.ofStreaming(chain, stats.ceiling()),
            stats.ceiling(),
            Optional.empty(),
            /* remote= */ true,
            seconds,
            probe,
            logged.waypoints());
    return ScaledProblem.of(stats, problem, passes.rows(), centering);
  }
}
