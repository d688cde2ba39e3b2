package dev.sigmax.matrix;

import dev.sigmax.kernel.Vectors;
import dev.sigmax.norm.Bracket;
import dev.sigmax.norm.Goal;
import dev.sigmax.norm.NormSolver;
import dev.sigmax.norm.Problem;
import dev.sigmax.norm.Recipe;
import dev.sigmax.norm.Solution;
import dev.sigmax.norm.Step;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the user asks of a run, and the solving of a prepared matrix accordingly.
 *
 * @param route the name of a route to force
 * @param warmStart a start that is used only if there is no other, and its length fits
 */
public record Request(
    Goal goal,
    Recipe recipe,
    Optional<String> route,
    Centering centering,
    double @Nullable [] start,
    Consumer<Step> observer,
    double @Nullable [] warmStart) {

  /** What a method may spend on remembering vectors, however large the heap is. */
  private static final double MOST_METHOD_BYTES = 0x1p29;

  /** With the warm start as its start, or without it. */
  Request suiting(Description matrix) {
    boolean warm = start == null && warmStart != null && warmStart.length == matrix.shape().cols();
    return new Request(goal, recipe, route, centering, warm ? warmStart : start, observer, null);
  }

  /** The driver's. */
  static double heap() {
    return (double) Runtime.getRuntime().maxMemory();
  }

  /** All that steers the solver, but for the iteration limit, which a resumed run may raise. */
  public String describe() {
    return Stream.of(
            goal.tolerance(),
            goal.failureProbability(),
            goal.seed(),
            recipe.describe(),
            centering,
            ProductLog.keyOf(
                0,
                Objects.requireNonNullElse(
                    start, Objects.requireNonNullElse(warmStart, new double[0]))))
        .map(value -> value instanceof Double real ? Double.toHexString(real) : value.toString())
        .collect(Collectors.joining(" "));
  }

  /** What the method may spend on remembering vectors. */
  static double methodBytes() {
    return Math.min(MOST_METHOD_BYTES, heap() / 8);
  }

  /** Refuses what doesn't suit the matrix, before any work is done. */
  void check(Description matrix, int dimension) {
    if (matrix.complex() && centering != Centering.NONE) {
      throw new Refusal(
          matrix.name()
              + " is complex, and can't be centred. Leave out --center and --standardize.");
    }
    if (start != null && start.length != matrix.shape().cols()) {
      throw new Refusal(
          matrix.name()
              + " has "
              + matrix.cols()
              + " columns, but the start vector has "
              + start.length
              + " entries. Give --start "
              + (matrix.complex() ? "a real and an imaginary part" : "one number")
              + " for each column, or leave it out.");
    }
    checkMethod(matrix.name(), dimension);
  }

  /** A dense method gets the part of the heap that no route claims. */
  private void checkMethod(String name, int n) {
    double bytes = Footprint.vectorBytes(n) * n;
    if (recipe.isDense() && bytes > heap() / 4) {
      throw new Refusal(
          name
              + ": --method "
              + recipe.method()
              + " holds a "
              + n
              + " x "
              + n
              + " matrix of "
              + Sizes.of(bytes)
              + ", more than a quarter of the driver's heap. Use --method cbfgs, lbfgs or lanczos,"
              + " or raise --driver-memory.");
    }
  }

  static void requireFinite(String name, Census census) {
    if (!census.isFinite()) {
      throw tooLarge(name, "an entry, with its duplicates summed or its mean subtracted,");
    }
  }

  Solution solve(String name, Prepared prepared) {
    requireFinite(name, prepared.census());
    return solve(name, prepared.problem(), prepared.side(), prepared.scale());
  }

  /** The solution in A's own units, for the problem of A/2^scale. */
  Solution solve(String name, Problem problem, Prepared.Side side, int scale) {
    checkMethod(name, problem.operator().dimension());
    if (!Double.isFinite(problem.ceiling())) {
      throw tooLarge(name, "the bound on the norm");
    }
    Solution scaled =
        side.solution(
            NormSolver.solve(
                problem,
                goal,
                recipe.ascent(problem, methodBytes()),
                start == null ? null : side.start(start),
                step -> observer.accept(step.scaled(scale))));
    Bracket bracket = scaled.bracket().scaled(scale);
    if (Double.isInfinite(bracket.upper())) {
      throw tooLarge(name, "the bound on the norm");
    }
    Solution solution = scaled.with(bracket, withFixedSign(scaled.vector()));
    observer.accept(solution.finalStep());
    return solution;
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

  private static Refusal tooLarge(String name, String what) {
    return new Refusal(
        name + ": " + what + " exceeds 1.8e308, the largest double. Scale the data down.");
  }
}
