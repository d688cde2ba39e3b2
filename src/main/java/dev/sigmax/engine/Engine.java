package dev.sigmax.engine;

import dev.sigmax.matrix.Description;
import dev.sigmax.matrix.Matrix;
import dev.sigmax.message.Refusal;
import dev.sigmax.model.Preparation;
import dev.sigmax.options.Centering;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Normalization;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.question.Question;
import dev.sigmax.route.StreamRoute;
import dev.sigmax.solve.Answer;
import dev.sigmax.solve.Step;
import dev.sigmax.solve.Workspace;
import java.util.function.Consumer;

/** The run itself. */
public final class Engine {
  /** The generator has 2⁴⁸ states, so one bad state alone has a chance of 3.6e-15. */
  private static final double LEAST_FAILURE_PROBABILITY = 1e-14;

  private Engine() {}

  /** The observer hears of each iteration, on the calling thread. */
  public static Result run(Input input, Question question, Consumer<Step> observer) {
    long start = System.nanoTime();
    Pace pace = new Pace();
    try (Prepared prepared = input.prepare(question)) {
      long read = System.nanoTime();
      Matrix matrix = withRounding(prepared, question.reading());
      prepared.notes().requireCertain(question.options());
      matrix.requireFinite();
      question.check(matrix.description(), matrix.operator().dimension());
      Workspace workspace =
          prepared
              .passes()
              .map(passes -> StreamRoute.workspace(passes, question, matrix))
              .orElseGet(Workspace::local);
      Answer answer = question.answer(matrix, workspace, pace.andThen(observer));
      requireSupported(matrix.description().name(), answer, question.options());
      long solved = System.nanoTime();
      prepared.passes().ifPresent(passes -> passes.reading.origin().requireUnchanged());
      return new Result(question, prepared, answer, pace, start, read, solved);
    }
  }

  /** With what filling and normalising may have changed. */
  private static Matrix withRounding(Prepared prepared, Options options) {
    Preparation done = prepared.notes().preparation;
    Matrix matrix = prepared.matrix();
    if (options.get(ReadOptions.NORMALIZE) != Normalization.NONE && !done.normalizes()) {
      throw Refusal.that(
          matrix.description().name(),
          "can't be normalised, since its entries are unknown.",
          "Leave out {normalize}.");
    }
    return done.error() == 0
        ? matrix
        : matrix.inexact(done.error(), options.centering() == Centering.STANDARDIZE);
  }

  /** Before any work is done. The dimension is the length of the solver's vectors. */
  static void check(Question question, Description matrix, int dimension) {
    if (matrix.complex() && question.options().centering() != Centering.NONE) {
      throw Refusal.that(
          matrix.name(),
          "is complex, and can't be centred.",
          "Leave out {center} and {standardize}.");
    }
    question.check(matrix, dimension);
  }

  /** Whether a run ends with a proof is not known before, and a proof needs no probability. */
  private static void requireSupported(String name, Answer answer, Options options) {
    if (options.get(NormOptions.FAILURE_PROBABILITY) < LEAST_FAILURE_PROBABILITY
        && !answer.values().stream().allMatch(value -> value.bracket().proved())) {
      throw new Refusal(
          name,
          "the upper bound is probabilistic, and the 48 bits of the random generator support no"
              + " failure probability below 1e-14.",
          "Raise {failure-probability}, or get a proof with {route gram}.");
    }
  }
}
