package dev.sigmax.testing;

import dev.sigmax.operator.GramOperator;
import dev.sigmax.operator.Rounding;
import dev.sigmax.operator.Trace;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.solve.NormSolver;
import dev.sigmax.solve.Solution;
import dev.sigmax.solve.StateStore;
import dev.sigmax.solve.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** An M whose eigenvalues are known exactly. To random vectors it looks like any other M. */
public final class Diagonal {
  private final double[] eigenvalues;
  private final List<Integer> widths = new ArrayList<>();
  private final double ceiling;
  private boolean remote;
  private boolean oneSign;

  public Diagonal(double... eigenvalues) {
    this.eigenvalues = eigenvalues;
    this.ceiling = 2 * Arrays.stream(eigenvalues).sum();
  }

  /** As on the stream route. */
  public Diagonal remote(boolean value) {
    remote = value;
    return this;
  }

  /** It has no negative entry, and so may say that. */
  public Diagonal oneSign(boolean value) {
    oneSign = value;
    return this;
  }

  public int dimension() {
    return eigenvalues.length;
  }

  public double[][] times(double[]... vectors) {
    widths.add(vectors.length);
    double[][] products = new double[vectors.length][dimension()];
    for (int k = 0; k < vectors.length; k++) {
      for (int i = 0; i < eigenvalues.length; i++) {
        products[k][i] = eigenvalues[i] * vectors[k][i];
      }
    }
    return products;
  }

  /** Its ceiling is twice the trace, so that the probe has to do the work. */
  public GramOperator operator() {
    return new GramOperator(
        dimension(),
        this::times,
        Rounding.ofStreaming(1, ceiling),
        ceiling,
        Trace.withoutBound(0),
        0,
        remote,
        Optional.of(Rounding.ofOneSign(1)).filter(some -> oneSign),
        Optional.empty(),
        Optional.empty());
  }

  public int calls() {
    return widths.size();
  }

  /** The vectors of each call. */
  public List<Integer> widths() {
    return widths;
  }

  public double norm() {
    return Math.sqrt(Arrays.stream(eigenvalues).max().orElseThrow());
  }

  /** With a single vector as the probe. */
  public Solution solve(Options options, boolean onSpark, double[] start) {
    return remote(onSpark).solve(options, room(2), start);
  }

  /** With that many vectors in a pass. */
  public Solution solve(Options options, int width) {
    return remote(true).solve(options, room(width), null);
  }

  public Solution solve(Options options, Workspace workspace, double[] start) {
    return NormSolver.solve(operator(), options, workspace, Optional.ofNullable(start), step -> {});
  }

  public static Workspace room(int width) {
    return new Workspace(width, 1e9, StateStore.NONE);
  }

  public static Options seeded(long seed) {
    return Options.DEFAULTS.with(NormOptions.SEED, seed);
  }
}
