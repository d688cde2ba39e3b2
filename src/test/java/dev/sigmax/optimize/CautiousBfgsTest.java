package dev.sigmax.optimize;

import static dev.sigmax.testing.Matrices.dot;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.testing.Matrices;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class CautiousBfgsTest {
  @Property(tries = 50, seed = "1")
  void thePairsActAsTheTextbookMatrixOfTheLatestOnes(
      @ForAll @IntRange(min = 1, max = 7) int n,
      @ForAll @IntRange(min = 1, max = 6) int updates,
      @ForAll @IntRange(min = 1, max = 8) int capacity,
      @ForAll long seed) {
    Random random = new Random(seed);
    double[][] s = Matrices.random(updates, n, 1.0, random);
    double[][] y = new double[updates][];
    Arrays.setAll(y, k -> Arrays.stream(s[k]).map(v -> v * random.nextDouble(1, 3)).toArray());
    CurvaturePairs pairs = new CurvaturePairs(capacity);
    double[][] h = Matrices.times(dot(s[0], y[0]) / dot(y[0], y[0]), identity(n));
    for (int k = 0; k < updates; k++) {
      pairs.add(s[k], y[k]);
      h = k >= updates - capacity ? textbookUpdate(h, s[k], y[k]) : h;
    }
    double[] v = Matrices.random(1, n, 1.0, random)[0];

    assertThat(pairs.times(v)).containsExactly(Matrices.times(h, v), within(1e-12));
    assertThat(pairs.times(y[updates - 1])).containsExactly(s[updates - 1], within(1e-12));
    assertThat(dot(v, pairs.times(v))).isPositive();
  }

  private static double[][] identity(int n) {
    double[][] identity = new double[n][n];
    for (int i = 0; i < n; i++) {
      identity[i][i] = 1;
    }
    return identity;
  }

  /** H₊ = (I − syᵀ/yᵀs) H (I − ysᵀ/yᵀs) + ssᵀ/yᵀs. */
  private static double[][] textbookUpdate(double[][] h, double[] s, double[] y) {
    int n = s.length;
    double[][] left = identity(n);
    double[][] next = new double[n][n];
    for (int i = 0; i < n * n; i++) {
      left[i / n][i % n] -= s[i / n] * y[i % n] / dot(y, s);
    }
    for (int i = 0; i < n * n; i++) {
      next[i / n][i % n] =
          dot(left[i / n], Matrices.times(h, left[i % n])) + s[i / n] * s[i % n] / dot(y, s);
    }
    return next;
  }

  @Example
  void theUpdateIsMadeOnlyAboveTheCurvatureThreshold() {
    // ε‖g‖^α = 0.1 · 2² = 0.4, and s = 1, so y is the curvature.
    assertThat(directionAfter(0.39)).isEqualTo(-1);
    assertThat(directionAfter(-5)).isEqualTo(-1);
    assertThat(directionAfter(0.5)).isEqualTo(-2);
  }

  private static double directionAfter(double y) {
    Direction.State state = new CautiousBfgs(5, 0.1, 2).start();
    state.learn(point(0, -2), point(1, -2 + y));
    return state.at(point(0, 1))[0];
  }

  private static Point point(double x, double gradient) {
    return new Point(new double[] {x}, 0, new double[] {gradient});
  }
}
