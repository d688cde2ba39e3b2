package dev.sigmax.question;

import dev.sigmax.bounds.Bracket;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.matrix.Description;
import dev.sigmax.matrix.Matrix;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Sizes;
import dev.sigmax.message.Text;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.plan.Costs;
import dev.sigmax.solve.Method;
import dev.sigmax.solve.NormSolver;
import dev.sigmax.solve.NormStart;
import dev.sigmax.solve.SinglePrecision;
import dev.sigmax.solve.Solution;
import dev.sigmax.solve.Spectrum;
import dev.sigmax.solve.StateStore;
import dev.sigmax.solve.Step;
import dev.sigmax.solve.Workspace;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** ‖A‖₂, with a vector that attains it. */
public record NormQuestion(Options options) implements Question {
  @Override
  public String key() {
    return "";
  }

  @Override
  public int count() {
    return 1;
  }

  @Override
  public void check(Description matrix, int dimension) {
    int length = options.find(NormOptions.START).map(x -> x.length).orElse(matrix.columns().total);
    if (length != matrix.columns().total) {
      throw Refusal.that(
          matrix.name(),
          "has " + matrix.cols() + " columns, but the start vector has " + length + " entries.",
          "Give {start} %s for each column, or leave it out.",
          matrix.complex() ? "a real and an imaginary part" : "one number");
    }
    // A dense method gets the part of the heap that no route claims.
    Method method = Method.forNorm(options, false);
    double bytes = Vectors.bytes(dimension) * dimension;
    if (method.isDense() && bytes > Sizes.heap() / 4) {
      throw new Refusal(
          matrix.name(),
          Text.of(
              ": {method %s} holds a %s x %s matrix of %s, more than a quarter of the driver's"
                  + " heap.",
              method.name(), dimension, dimension, Sizes.of(bytes)),
          Text.of("Use {method cbfgs}, lbfgs or lanczos, or raise {driver-memory}."));
    }
  }

  @Override
  public int passes(Description matrix, int dimension, int width) {
    return (int) Math.min(Costs.passes(width), dimension + 2.0);
  }

  @Override
  public List<double[]> firstVectors(Description matrix, int width, boolean oneSign) {
    return NormStart.of(
            options,
            matrix.shape().cols(),
            true,
            oneSign,
            new Workspace(width, StateStore.NONE),
            start(matrix))
        .vectors();
  }

  private Optional<double[]> start(Description matrix) {
    return options
        .find(NormOptions.START)
        .or(() -> options.find(NormOptions.WARM_START))
        .filter(x -> x.length == matrix.columns().total)
        .map(matrix.columns()::narrow)
        .filter(x -> Vectors.maxAbs(x) > 0);
  }

  @Override
  public Solution answer(Matrix matrix, Workspace workspace, Consumer<Step> observer) {
    Options allowed = matrix.allow(options);
    Optional<SinglePrecision> proof =
        SinglePrecision.prove(matrix.description().name(), matrix.operator(), 1, allowed);
    UnaryOperator<Bracket> proving = own -> proof.map(some -> some.around(own.norm())).orElse(own);
    Solution own =
        NormSolver.solve(
            proof.map(SinglePrecision::corrected).orElseGet(matrix::exactOperator),
            allowed,
            workspace,
            start(matrix.description()).flatMap(matrix::start),
            step -> observer.accept(step.with(matrix.restore(proving.apply(step.bracket())))));
    Spectrum found = Spectrum.of(proving.apply(own.bracket()), own.vector(), own.effort());
    Spectrum.Value top = Signs.fixed(matrix.restore(found, 1), 1).values().get(0);
    Solution solution = new Solution(top.bracket(), top.vector(), own.residual(), own.effort());

    observer.accept(solution.finalStep());
    return solution;
  }
}
