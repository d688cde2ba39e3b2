package dev.sigmax.question;

import dev.sigmax.matrix.Description;
import dev.sigmax.matrix.Matrix;
import dev.sigmax.message.Text;
import dev.sigmax.options.Options;
import dev.sigmax.solve.Answer;
import dev.sigmax.solve.Step;
import dev.sigmax.solve.Workspace;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * What is asked of a matrix, with the options. The rest of a run knows of it only what it states
 * here.
 */
public sealed interface Question permits NormQuestion, TopQuestion, SquareQuestion {
  /** That of a command, by its name. */
  static Question of(String command, Options options) {
    return switch (command) {
      case "svd" -> new TopQuestion(options);
      case "eig" -> new EigenQuestion(options);
      case "radius" -> new RadiusQuestion(options);
      default -> new NormQuestion(options);
    };
  }

  Options options();

  /** Those that the matrix is read by. */
  default Options reading() {
    return options();
  }

  /** Whether it is about products with A itself, whose rows must then be known by their places. */
  default boolean isSquare() {
    return this instanceof SquareQuestion;
  }

  /** With the options, it names a checkpoint. So it must never change. */
  String key();

  /** How many values, if the matrix has as many. */
  int count();

  /** Whether that is only a first guess. */
  default boolean choosesCount() {
    return false;
  }

  /** Whether it can only be answered from a formed M. */
  default boolean needsGram() {
    return false;
  }

  default boolean allowsTranspose(Description matrix) {
    return true;
  }

  /**
   * What the driver needs beside a route's own, with the solver's vectors that long, and passes
   * that wide or else narrow.
   */
  default double driverBytes(Description matrix, int dimension, int width) {
    return 0;
  }

  /** The vectors that it would have in a pass, if that is more than suits the norm. */
  default int block(Description matrix) {
    return 0;
  }

  /** What else the user can do about memory, as the end of a sentence; or nothing. */
  default Optional<Text> smaller() {
    return Optional.empty();
  }

  /** Refuses what doesn't suit the matrix, or the driver's heap. */
  void check(Description matrix, int dimension);

  /** A typical number on the stream route, where no value stands out. */
  int passes(Description matrix, int dimension, int width);

  /**
   * The vectors whose products it needs first on that route, if the entries have one sign or else.
   */
  List<double[]> firstVectors(Description matrix, int width, boolean oneSign);

  /** In the matrix's own units. The observer hears of each iteration. */
  Answer answer(Matrix matrix, Workspace workspace, Consumer<Step> observer);
}
