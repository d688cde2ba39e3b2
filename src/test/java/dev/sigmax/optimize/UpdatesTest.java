package dev.sigmax.optimize;

import static dev.sigmax.testing.Matrices.dot;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.testing.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.DoubleBinaryOperator;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The quasi-Newton updates against their textbook forms and properties. */
class UpdatesTest {
  private static double[][] matrix(int n, DoubleBinaryOperator entry) {
    double[][] a = new double[n][n];
    for (int k = 0; k < n * n; k++) {
      a[k / n][k % n] = entry.applyAsDouble(k / n, k % n);
    }
    return a;
  }

  private static double[][] product(double[][] a, double[][] b) {
    return Arrays.stream(a)
        .map(row -> Matrices.times(Matrices.transpose(b), row))
        .toArray(double[][]::new);
  }

  private static double[][] definite(int n, Random random) {
    double[][] root = Matrices.random(n, n, 1.0, random);
    return matrix(n, (i, j) -> dot(root[(int) i], root[(int) j]) / n + (i == j ? 1 : 0));
  }

  private static Secant convexStep(int n, Random random) {
    double[] s = Matrices.random(1, n, 1.0, random)[0];
    return Secant.of(s, Matrices.times(definite(n, random), s));
  }

  private static double[][] updated(
      BiConsumer<double[][], Secant> update, double[][] h, Secant step) {
    double[][] copy = Matrices.times(1, h);
    update.accept(copy, step);
    return copy;
  }

  private static void assertClose(double[][] actual, double[][] expected) {
    assertThat(Matrices.flatten(actual)).containsExactly(Matrices.flatten(expected), within(1e-10));
  }

  /** (I − uvᵀ/uᵀv) H (I − vuᵀ/uᵀv) + uuᵀ/uᵀv: BFGS on H for (s, y), and DFP on B for (y, s). */
  private static double[][] productForm(double[][] h, double[] u, double[] v) {
    double[][] left =
        matrix(u.length, (i, j) -> (i == j ? 1 : 0) - u[(int) i] * v[(int) j] / dot(u, v));
    double[][] core = product(product(left, h), Matrices.transpose(left));
    return matrix(u.length, (i, j) -> core[(int) i][(int) j] + u[(int) i] * u[(int) j] / dot(u, v));
  }

  @Property(tries = 100, seed = "1")
  void everyUpdateMeetsTheSecantEquationAndTheConvexOnesStayDefinite(
      @ForAll @IntRange(min = 1, max = 8) int n, @ForAll long seed) {
    Random random = new Random(seed);
    double[][] bfgs = definite(n, random);
    double[][] dfp = definite(n, random);
    for (int k = 0; k < 10; k++) {
      Secant step = convexStep(n, random);
      double[][] sr1 = updated(InverseUpdates::sr1, bfgs, step);
      InverseUpdates.bfgs(bfgs, step);
      InverseUpdates.dfp(dfp, step);
      for (double[][] h : List.of(bfgs, dfp, sr1)) {
        assertThat(Matrices.times(h, step.y())).containsExactly(step.s(), within(1e-9));
      }
      assertThat(Hessians.inverse(bfgs)).isPresent();
      assertThat(Hessians.inverse(dfp)).isPresent();
    }
  }

  @Property(tries = 100, seed = "2")
  void eachIsTheInverseOfItsDirectUpdate(
      @ForAll @IntRange(min = 1, max = 8) int n, @ForAll long seed) {
    Random random = new Random(seed);
    double[][] b = definite(n, random);
    double[][] h = Hessians.inverse(b).orElseThrow();
    Secant step = convexStep(n, random);
    double[] s = step.s();
    double[] y = step.y();
    double[] bs = Matrices.times(b, s);
    double[][] directBfgs =
        matrix(
            n,
            (i, j) ->
                b[(int) i][(int) j]
                    - bs[(int) i] * bs[(int) j] / dot(s, bs)
                    + y[(int) i] * y[(int) j] / dot(y, s));
    double[][] identity = matrix(n, (i, j) -> i == j ? 1 : 0);

    assertClose(updated(InverseUpdates::bfgs, h, step), productForm(h, s, y));
    assertClose(product(updated(InverseUpdates::bfgs, h, step), directBfgs), identity);
    assertClose(product(updated(InverseUpdates::dfp, h, step), productForm(b, y, s)), identity);
  }

  @Property(tries = 60, seed = "3")
  void thePairsActAsTheTextbookMatrixOfTheLatestOnes(
      @ForAll @IntRange(min = 1, max = 7) int n,
      @ForAll @IntRange(min = 1, max = 6) int updates,
      @ForAll @IntRange(min = 1, max = 8) int capacity,
      @ForAll boolean cautious,
      @ForAll long seed) {
    Random random = new Random(seed);
    Secant[] steps = new Secant[updates];
    Arrays.setAll(steps, k -> convexStep(n, random));
    Point origin = new Point(new double[n], 0, new double[n]);
    Direction rule =
        cautious
            ? Direction.cautiousBfgs(capacity, InitialHessian.scaled())
            : Direction.lbfgs(capacity, InitialHessian.scaled());
    Direction.State state = rule.start(x -> origin, origin);
    Secant scaling = steps[cautious ? 0 : updates - 1];
    double[][] h =
        matrix(
            n,
            (i, j) -> i == j ? dot(scaling.s(), scaling.y()) / dot(scaling.y(), scaling.y()) : 0);
    for (int k = 0; k < updates; k++) {
      state.learn(origin, new Point(steps[k].s(), 0, steps[k].y()));
      h = k >= updates - capacity ? productForm(h, steps[k].s(), steps[k].y()) : h;
    }
    double[] g = Matrices.random(1, n, 1.0, random)[0];

    assertThat(state.at(new Point(new double[n], 0, g)))
        .containsExactly(Matrices.times(Matrices.times(-1, h), g), within(1e-12));
  }

  @Property(tries = 60, seed = "4")
  void withExactSearchesAQuadraticEndsWithinNConjugateSteps(
      @ForAll @IntRange(min = 1, max = 8) int n, @ForAll long seed) {
    Random random = new Random(seed);
    double[][] q = definite(n, random);
    Objective bowl = Objective.of(x -> dot(x, Matrices.times(q, x)) / 2, x -> Matrices.times(q, x));
    double[] start = random.doubles(n, -5, 5).toArray();
    InitialHessian identity = InitialHessian.identity();
    for (Direction rule :
        List.of(
            Direction.bfgs(identity),
            Direction.dfp(identity),
            Direction.cautiousBfgs(n, InitialHessian.scaled()))) {
      Minimum minimum =
          Minimizer.of(rule, LineSearch.exact()).tolerance(1e-9).keepTrace().minimize(bowl, start);
      List<Iterate> trace = minimum.trace();

      assertThat(minimum.converged()).isTrue();
      assertThat(minimum.iterations()).isLessThanOrEqualTo(n);
      for (int i = 1; i < trace.size(); i++) {
        for (int j = 1; j < i; j++) {
          double[] si = Secant.between(trace.get(i - 1).point(), trace.get(i).point()).s();
          double[] sj = Secant.between(trace.get(j - 1).point(), trace.get(j).point()).s();
          assertThat(dot(si, Matrices.times(q, sj))).isCloseTo(0, within(1e-10));
        }
      }
    }
    // Its differences are exact on a quadratic but for rounding, so H₀ is Newton's.
    assertThat(
            Minimizer.of(Direction.bfgs(InitialHessian.finiteDifference()), LineSearch.armijo(0.1))
                .minimize(bowl, start)
                .iterations())
        .isEqualTo(1);
  }

  @Example
  void anUpdateIsSkippedWhereItsRuleSays() {
    InitialHessian identity = InitialHessian.identity();
    // ε‖g‖^α = 0.1 · 2² = 0.4, and s = 1, so y is the curvature.
    Direction cautious = Direction.cautiousBfgs(5, identity, 0.1, 2);
    assertThat(directionAfter(cautious, 0.39)).isEqualTo(-1);
    assertThat(directionAfter(cautious, 0.5)).isEqualTo(-2);
    assertThat(directionAfter(Direction.bfgs(identity), -5)).isEqualTo(-1);
    assertThat(directionAfter(Direction.dfp(identity), -5)).isEqualTo(-1);
    assertThat(directionAfter(Direction.sr1(identity), 1)).isEqualTo(-1);
    assertThat(directionAfter(Direction.sr1(identity), -2)).isEqualTo(0.5);
  }

  @Example
  void newtonFallsBackWhereTheHessianIsIndefinite() {
    Objective saddle =
        Objective.of(x -> 0, x -> new double[] {3, 4}, x -> new double[][] {{1, 2}, {2, 1}});
    Point point = saddle.at(new double[2]);
    assertThat(Direction.newton().start(saddle, point).at(point)).containsExactly(-3, -4);
  }

  private static double directionAfter(Direction rule, double y) {
    Direction.State state = rule.start(x -> point(0, 0), point(0, -2));
    state.learn(point(0, -2), point(1, -2 + y));
    return state.at(point(0, 1))[0];
  }

  private static Point point(double x, double gradient) {
    return new Point(new double[] {x}, 0, new double[] {gradient});
  }
}
