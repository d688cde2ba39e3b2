package dev.sigmax.matrix;

import dev.sigmax.kernel.Vectors;
import dev.sigmax.norm.Bracket;
import dev.sigmax.norm.Goal;
import dev.sigmax.norm.NormSolver;
import dev.sigmax.norm.Problem;
import dev.sigmax.norm.Recipe;
import dev.sigmax.norm.Solution;
import dev.sigmax.norm.Step;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/**
 * From a source of row blocks to the norm: choose a route, make its first pass, solve.
 *
 * @param route the name of a route to force
 */
public record Pipeline(
    Goal goal,
    Recipe recipe,
    Optional<String> route,
    double @Nullable [] start,
    Consumer<Step> observer) {

  /** What a method may spend on remembering vectors, however large the heap is. */
  private static final double MOST_METHOD_BYTES = 0x1p29;

  public Estimate run(JavaSparkContext spark, RowSource source) {
    long began = System.nanoTime();
    checkStart(source);
    Capacity capacity = Capacity.of(spark, source.partitions());
    Plan plan = Plan.choose(route, source, capacity);
    checkMethod(source, plan.route().dimension(source.shape()), capacity);
    try (Passes passes = new Passes(spark, source, capacity)) {
      Prepared prepared = plan.route().prepare(passes, capacity);
      Census census = prepared.census();
      if (!census.isFinite()) {
        throw tooLarge(source, "an entry, with its duplicates summed,");
      }
      long read = System.nanoTime();
      Solution scaled = solve(prepared, capacity);
      Bracket bracket = scaled.bracket().scaled(census.scale());
      if (Double.isInfinite(bracket.upper())) {
        throw tooLarge(source, "the bound on the norm");
      }
      Solution solution = scaled.with(bracket, withFixedSign(scaled.vector()));
      observer.accept(solution.finalStep());
      double norm = scaled.bracket().norm();
      return new Estimate(
          solution,
          passes.rows(),
          passes.cols(),
          census.nonzeros(),
          Math.scalb(Math.sqrt(census.frobeniusSquared()), census.scale()),
          norm == 0 ? 0 : census.frobeniusSquared() / (norm * norm),
          plan.route().name(),
          plan.reason(),
          census.whyScalar(),
          passes.partitions(),
          passes.count(),
          (read - began) / 1e9,
          (System.nanoTime() - read) / 1e9);
    }
  }

  private void checkStart(RowSource source) {
    int cols = source.shape().cols();
    if (start != null && start.length != cols) {
      throw new Refusal(
          source.name()
              + " has "
              + cols
              + " columns, but the start vector has "
              + start.length
              + " entries. Give --start one number for each column, or leave it out.");
    }
  }

  /** A dense method gets the part of the heap that no route claims. */
  private void checkMethod(RowSource source, int n, Capacity capacity) {
    double bytes = Footprint.vectorBytes(n) * n;
    if (recipe.isDense() && bytes > capacity.driverHeap() / 4) {
      throw new Refusal(
          source.name()
              + ": --method "
              + recipe.method()
              + " holds a "
              + n
              + " x "
              + n
              + " matrix of "
              + Footprint.size(bytes)
              + ", more than a quarter of the driver's heap. Use --method cbfgs, lbfgs or lanczos,"
              + " or raise --driver-memory.");
    }
  }

  private Solution solve(Prepared prepared, Capacity capacity) {
    Problem problem = prepared.problem();
    int scale = prepared.census().scale();
    Solution solved =
        NormSolver.solve(
            problem,
            goal,
            recipe.ascent(problem, Math.min(MOST_METHOD_BYTES, capacity.driverHeap() / 8)),
            start == null ? null : prepared.side().start(start),
            step -> observer.accept(step.scaled(scale)));
    return prepared.side().solution(solved);
  }

  /** Of ±x, the one whose first largest entry is positive. */
  private static double[] withFixedSign(double[] x) {
    double largest = Vectors.maxAbs(x);
    int at = 0;
    while (Math.abs(x[at]) < largest) {
      at++;
    }
    return x[at] < 0 ? Vectors.times(-1, x) : x;
  }

  private static Refusal tooLarge(RowSource source, String what) {
    return new Refusal(
        source.name() + ": " + what + " exceeds 1.8e308, the largest double. Scale the data down.");
  }
}
