package dev.sigmax.question;

import dev.sigmax.matrix.Description;
import dev.sigmax.matrix.Matrix;
import dev.sigmax.options.Options;
import dev.sigmax.solve.Solution;
import dev.sigmax.solve.Step;
import dev.sigmax.solve.Workspace;
import dev.sigmax.square.RadiusSolver;
import dev.sigmax.square.Square;
import java.util.function.Consumer;

/** The spectral radius of a matrix without negative entries, with its Perron vector. */
public record RadiusQuestion(Options options) implements SquareQuestion {
  private static final int USUAL_PASSES = 50;

  @Override
  public String key() {
    return " radius";
  }

  @Override
  public int count() {
    return 1;
  }

  @Override
  public int passes(Description matrix, int dimension, int width) {
    return USUAL_PASSES;
  }

  @Override
  public Solution answer(Matrix matrix, Workspace workspace, Consumer<Step> observer) {
    return new RadiusSolver(new Square(matrix), options, workspace, observer).solve();
  }
}
