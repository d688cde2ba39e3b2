package dev.sigmax.engine;

import dev.sigmax.bounds.Problem;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.message.Sizes;
import dev.sigmax.options.Options;
import dev.sigmax.solve.NormSolver;
import dev.sigmax.solve.Solution;
import dev.sigmax.solve.StandIn;
import dev.sigmax.solve.Starts;
import dev.sigmax.solve.Step;
import java.util.Optional;
import java.util.function.Consumer;

/** The run itself. */
public final class Engine {
  /** What a method may spend on remembering vectors, however large the heap is. */
  private static final double MOST_METHOD_BYTES = 0x1p29;

  private Engine() {}

  /** The observer hears of each iteration, on the calling thread. */
  public static Result run(Input input, Options options, Consumer<Step> observer) {
    long[] clock = {System.nanoTime(), 0, 0, 0};
    Prepared prepared;
    Solution solution;
    Pace pace = new Pace();
    try (Input.Opened opened = input.open(options)) {
      clock[1] = System.nanoTime();
      prepared = opened.prepare();
      clock[2] = System.nanoTime();
      solution = solve(prepared, options, pace.andThen(observer));
      clock[3] = System.nanoTime();
      opened.requireUnchanged();
    }
    return new Result(options, prepared, solution, pace, clock);
  }

  /** In A's own units. */
  private static Solution solve(Prepared prepared, Options options, Consumer<Step> observer) {
    String name = prepared.matrix().name();
    Problem problem = prepared.problem().problem();
    StandIn standIn = prepared.problem().standIn();
    int scale = prepared.problem().scale();
    Preconditions.requireFinite(name, prepared.problem().stats());
    Preconditions.requireRoom(name, options, problem.operator().dimension());
    Preconditions.requireFinite(name, problem.ceiling());
    Optional<double[]> start = Starts.given(options, prepared.matrix().shape().cols());
    Solution scaled =
        standIn.solution(
            NormSolver.solve(
                problem,
                standIn.options(options),
                Math.min(MOST_METHOD_BYTES, Sizes.heap() / 8),
                start.map(standIn::start).orElse(null),
                step -> observer.accept(step.with(standIn.interim(step.bracket()).scaled(scale)))));
    Solution solution = scaled.with(scaled.bracket().scaled(scale), withFixedSign(scaled.vector()));
    Preconditions.requireFinite(name, solution.bracket().upper());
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
}
