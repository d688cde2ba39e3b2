package dev.sigmax.engine;

import dev.sigmax.bounds.Problem;
import dev.sigmax.message.Sizes;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.problem.ScaledProblem;
import dev.sigmax.solve.NormSolver;
import dev.sigmax.solve.Solution;
import dev.sigmax.solve.Spectrum;
import dev.sigmax.solve.StandIn;
import dev.sigmax.solve.Starts;
import dev.sigmax.solve.Step;
import dev.sigmax.solve.TopSolver;
import dev.sigmax.source.Description;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The run itself. */
public final class Engine {
  /** What a method may spend on remembering vectors, however large the heap is. */
  private static final double MOST_METHOD_BYTES = 0x1p29;

  private Engine() {}

  /** The observer hears of each iteration, on the calling thread. */
  public static Result run(Input input, Options options, Consumer<Step> observer) {
    long[] clock = {System.nanoTime(), 0, 0, 0};
    Prepared prepared;
    Spectrum spectrum;
    Pace pace = new Pace();
    try (Input.Opened opened = input.open(options)) {
      clock[1] = System.nanoTime();
      prepared = opened.prepare();
      clock[2] = System.nanoTime();
      prepared.notes().requireCertain(options);
      Preconditions.check(prepared, options);
      spectrum =
          options.get(NormOptions.SVD)
              ? top(prepared, options, observer)
              : Spectrum.of(norm(prepared, options, pace.andThen(observer)));
      Preconditions.requireSupported(prepared.matrix().name(), spectrum, options);
      clock[3] = System.nanoTime();
      opened.requireUnchanged();
    }
    return new Result(options, prepared, spectrum, pace, clock);
  }

  /** In A's own units. */
  private static Solution norm(Prepared prepared, Options options, Consumer<Step> observer) {
    String name = prepared.matrix().name();
    Problem problem = prepared.problem().problem();
    StandIn standIn = prepared.problem().standIn();
    int scale = prepared.problem().scale();
    Optional<double[]> start = Starts.given(options, prepared.matrix().shape().cols());
    Solution scaled =
        standIn.solution(
            NormSolver.solve(
                problem,
                standIn.options(options),
                methodBytes(),
                start.map(standIn::start).orElse(null),
                step -> observer.accept(step.with(standIn.interim(step.bracket()).scaled(scale)))));
    Solution solution = scaled.with(scaled.bracket().scaled(scale), Signs.ofReal(scaled.vector()));
    Preconditions.requireFinite(name, solution.bracket().upper());
    observer.accept(solution.finalStep());
    return solution;
  }

  private static Spectrum top(Prepared prepared, Options options, Consumer<Step> observer) {
    Description matrix = prepared.matrix();
    ScaledProblem problem = prepared.problem();
    StandIn standIn = problem.standIn();
    int count =
        (int) Math.min(NormOptions.count(options), Math.min(prepared.rows(), matrix.cols()));
    Supplier<Spectrum> solver =
        () ->
            TopSolver.solve(
                problem.problem(),
                problem.trace(),
                count,
                matrix.copies(),
                standIn.options(options),
                methodBytes(),
                step -> observer.accept(step.with(step.bracket().scaled(problem.scale()))));
    Spectrum spectrum =
        standIn.spectrum(standIn.knownSpectrum().orElseGet(solver), count).scaled(problem.scale());
    Preconditions.requireFinite(matrix.name(), spectrum.values().get(0).bracket().upper());
    return spectrum.map(
        value ->
            new Spectrum.Value(
                value.bracket(),
                matrix.complex() ? Signs.ofComplex(value.vector()) : Signs.ofReal(value.vector()),
                value.vectorError()),
        spectrum.remainder());
  }

  private static double methodBytes() {
    return Math.min(MOST_METHOD_BYTES, Sizes.heap() / 8);
  }
}
