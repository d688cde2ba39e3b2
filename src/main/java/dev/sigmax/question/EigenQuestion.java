package dev.sigmax.question;

import dev.sigmax.matrix.Description;
import dev.sigmax.matrix.Matrix;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Text;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Normalization;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.solve.Step;
import dev.sigmax.solve.Workspace;
import dev.sigmax.square.Eigenvalues;
import dev.sigmax.square.Square;
import dev.sigmax.square.SymmetricSolver;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The k largest or smallest eigenvalues of a symmetric matrix, with their vectors. */
public record EigenQuestion(Options options) implements SquareQuestion {
  /**
   * From this length on, the sparse products of more than two vectors miss the cache, and cost more
   * than the passes that they save.
   */
  private static final int LONG_VECTORS = 1 << 18;

  private boolean goesInPairs(Description matrix) {
    return matrix.cols() >= LONG_VECTORS && !matrix.shape().isDense() && block(matrix) == 0;
  }

  /** The search is that for as many singular values. */
  private TopQuestion top() {
    return new TopQuestion(options);
  }

  /** The solver normalises, which keeps the rows symmetric to the last bit. */
  @Override
  public Options reading() {
    return SquareQuestion.super.reading().without(ReadOptions.NORMALIZE);
  }

  @Override
  public String key() {
    return " eig %s %s %s"
        .formatted(
            count(),
            options.get(NormOptions.WHICH).name(),
            options.get(ReadOptions.NORMALIZE).name());
  }

  @Override
  public int count() {
    return top().count();
  }

  @Override
  public int block(Description matrix) {
    return top().block(matrix);
  }

  @Override
  public double driverBytes(Description matrix, int dimension, int width) {
    return top().driverBytes(matrix, dimension, width);
  }

  @Override
  public Optional<Text> smaller() {
    return top().smaller();
  }

  @Override
  public void check(Description matrix, int dimension) {
    SquareQuestion.super.check(matrix, dimension);
    if (!List.of(Normalization.NONE, Normalization.DEGREE)
        .contains(options.get(ReadOptions.NORMALIZE))) {
      throw Refusal.that(
          matrix.name(),
          "would not be symmetric with only its rows or its columns scaled.",
          "Use {normalize degree}.");
    }
    top().check(matrix, dimension);
  }

  /** A product with A does half of what one with AᵀA does. */
  @Override
  public int passes(Description matrix, int dimension, int width) {
    return 2 * top().passes(matrix, dimension, goesInPairs(matrix) ? 2 : width);
  }

  @Override
  public Eigenvalues answer(Matrix matrix, Workspace workspace, Consumer<Step> observer) {
    Workspace own =
        goesInPairs(matrix.description())
            ? new Workspace(2, workspace.bytes(), workspace.store())
            : workspace;
    Eigenvalues found =
        new SymmetricSolver(new Square(matrix), options)
            .solve(Math.min(count(), matrix.description().cols()), own, observer);
    return new Eigenvalues(
        Signs.fixed(found.values(), 1), found.effort(), found.components(), found.notices());
  }
}
