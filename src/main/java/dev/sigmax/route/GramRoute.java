package dev.sigmax.route;

import dev.sigmax.Route;
import dev.sigmax.bounds.Problem;
import dev.sigmax.bounds.Rounding;
import dev.sigmax.exec.Passes;
import dev.sigmax.kernel.FloatGram;
import dev.sigmax.kernel.Triangle;
import dev.sigmax.options.Centering;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.problem.Costs;
import dev.sigmax.problem.ScaledProblem;
import dev.sigmax.rdd.Capacity;
import dev.sigmax.solve.SinglePrecision;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Description;
import dev.sigmax.stats.GramSum;
import dev.sigmax.stats.MatrixStats;
import dev.sigmax.stats.Shape;
import java.util.Optional;

/** One pass forms M = AᵀA and caches nothing. The driver does the rest, and proves its bound. */
public final class GramRoute implements RouteStrategy {
  private static final String IN_DOUBLE = "Gram matrix";

  /** Of the second pass's products. */
  private static final double PRODUCT_CELL_SECONDS = 3e-9;

  private static final double LEAST_SAVED_SECONDS = 0.15;
  private static final double CAUTION = 1.5;

  @Override
  public Route route() {
    return Route.GRAM;
  }

  @Override
  public String merit() {
    return "one pass to form A'A costs less than a pass for each iteration";
  }

  @Override
  public Footprint footprint(Shape shape, int partitions) {
    // A result is held as objects and twice as bytes; a merge holds a second one.
    double m = Triangle.bytes(shape.cols());
    return new Footprint(shape, 4 * m, 4 * m, m, 0);
  }

  @Override
  public boolean formsGram(Shape shape, Capacity capacity) {
    return true;
  }

  @Override
  public double seconds(Shape shape, int partitions, Capacity capacity) {
    return Costs.JOB_SECONDS
        + Costs.forming(shape) / Math.min(partitions, capacity.cores())
        + Costs.shipping(Triangle.bytes(shape.cols()))
            * Math.ceil((double) partitions / capacity.cores())
        + Costs.ITERATIONS * Costs.gramProduct(shape.cols())
        + Costs.cholesky(shape.cols());
  }

  @Override
  public Attempt<ScaledProblem> prepare(Passes passes, Centering centering) {
    if (passes.hasSaved(IN_DOUBLE)
        || !triesSinglePrecision(passes.source.description(), passes.reading.options())) {
      return inDouble(passes, centering);
    }
    int cols = passes.cols();
    return passes
        .resumable(
            "Gram matrix in single precision",
            blocks -> GramSum.inSinglePrecision(blocks, cols, centering),
            GramSum::merge,
            Triangle.bytes(cols))
        .map(rough -> proved(passes, rough, centering))
        .then(proof -> proof.map(Attempt::done).orElseGet(() -> inDouble(passes, centering)));
  }

  private static Attempt<ScaledProblem> inDouble(Passes passes, Centering centering) {
    return sum(passes, centering).map(total -> ScaledProblem.of(total, passes.rows(), centering));
  }

  /** Single precision halves the arithmetic, but takes a second pass, and may be in vain. */
  static boolean triesSinglePrecision(Description matrix, Options options) {
    Shape shape = matrix.shape();
    double saved = Costs.forming(shape) / 2;
    double added = shape.rows() * shape.cols() * (matrix.cellSeconds() + PRODUCT_CELL_SECONDS);
    return shape.isDense()
        && !matrix.complex()
        && FloatGram.isFaster()
        && (options.get(NormOptions.SVD)
            || options.get(NormOptions.METHOD).equals(Options.DEFAULTS.get(NormOptions.METHOD)))
        && SinglePrecision.canServe(NormOptions.count(options), shape.cols())
        && saved > CAUTION * (added + LEAST_SAVED_SECONDS);
  }

  private static Optional<ScaledProblem> proved(Passes passes, GramSum rough, Centering centering) {
    MatrixStats stats = rough.stats();
    if (!stats.isFinite()) {
      return Optional.empty();
    }
    Problem twoWays =
        new Problem(
            StreamOperator.ofUncached(passes, stats.scale()),
            Rounding.ofStreaming(rough.productChain(), stats.ceiling()),
            stats.ceiling(),
            Optional.of(rough.formed()),
            /* remote= */ true,
            Costs.gramProduct(passes.cols()));
    ScaledProblem problem = ScaledProblem.of(stats, twoWays, passes.rows(), centering);
    return SinglePrecision.prove(passes.source.name(), problem.problem(), passes.reading.options())
        .map(proof -> problem.solvedAs(proof.projected(), proof));
  }

  public static Attempt<GramSum> sum(Passes passes, Centering centering) {
    int cols = passes.cols();
    return passes.resumable(
        IN_DOUBLE,
        blocks -> GramSum.consuming(blocks, cols, centering),
        GramSum::merge,
        Triangle.bytes(cols));
  }
}
