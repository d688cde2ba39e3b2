package dev.sigmax.norm;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;

/** An M whose eigenvalues are known exactly. To random vectors it looks like any other M. */
final class Diagonal implements GramOperator {
  private final double[] eigenvalues;
  private int calls;
  private int vectorsSeen;

  Diagonal(double... eigenvalues) {
    this.eigenvalues = eigenvalues;
  }

  @Override
  public int dimension() {
    return eigenvalues.length;
  }

  @Override
  public double[][] times(double[]... vectors) {
    calls++;
    vectorsSeen += vectors.length;
    double[][] products = new double[vectors.length][dimension()];
    for (int k = 0; k < vectors.length; k++) {
      double[] x = vectors[k];
      Arrays.setAll(products[k], i -> eigenvalues[i] * x[i]);
    }
    return products;
  }

  int calls() {
    return calls;
  }

  int vectorsSeen() {
    return vectorsSeen;
  }

  double norm() {
    return Math.sqrt(Arrays.stream(eigenvalues).max().orElseThrow());
  }

  /** With twice the trace as the only cheap bound, so that the probe has to do the work. */
  Solution solve(Goal goal, boolean remote, double[] start) {
    return solve(Recipe.forNorm("cbfgs", "exact"), 1e9, goal, remote, start);
  }

  Solution solve(Recipe recipe, double bytes, Goal goal, boolean remote, double[] start) {
    double ceiling = 2 * Arrays.stream(eigenvalues).sum();
    Problem problem =
        new Problem(this, Rounding.ofStreaming(1, ceiling), ceiling, Optional.empty(), remote, 0);
    return NormSolver.solve(problem, goal, recipe.ascent(problem, bytes), start, step -> {});
  }

  static Goal goal(long seed) {
    return new Goal(1e-6, 1e-9, OptionalInt.empty(), seed);
  }
}
