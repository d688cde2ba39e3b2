package dev.sigmax.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.testing.Matrices;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class DescentTest {
  private static final Objective ROSENBROCK =
      x -> {
        double bend = x[1] - x[0] * x[0];
        double[] gradient = {-2 * (1 - x[0]) - 400 * x[0] * bend, 200 * bend};
        return new Point(x, (1 - x[0]) * (1 - x[0]) + 100 * bend * bend, gradient);
      };

  private static Descent.Outcome minimize(Objective objective, int limit, double... start) {
    return new Descent(CautiousBfgs.keeping(100), new ExactSearch(), 1e-9, limit)
        .minimize(objective, objective.at(start), point -> true);
  }

  @Property(tries = 30, seed = "1")
  void withExactSearchesAQuadraticTakesAtMostItsDimensionInSteps(
      @ForAll @IntRange(min = 1, max = 8) int n, @ForAll long seed) {
    Random random = new Random(seed);
    double[] curvatures = random.doubles(n, 1, 30).toArray();
    Objective quadratic =
        x -> {
          double[] gradient = new double[n];
          Arrays.setAll(gradient, i -> curvatures[i] * x[i]);
          return new Point(x, Matrices.dot(x, gradient) / 2, gradient);
        };
    Descent.Outcome outcome = minimize(quadratic, 99, random.doubles(n, -5, 5).toArray());

    assertThat(outcome.reason()).isEqualTo(StopReason.CONVERGED);
    assertThat(outcome.iterations()).isLessThanOrEqualTo(n);
  }

  @Example
  void findsRosenbrocksMinimum() {
    Descent.Outcome outcome = minimize(ROSENBROCK, 99, -1.2, 1);
    assertThat(outcome.reason()).isEqualTo(StopReason.CONVERGED);
    assertThat(outcome.best().x()).containsExactly(new double[] {1, 1}, within(1e-8));
  }

  @Example
  void everyOtherEndHasItsOwnReason() {
    Objective unbounded = x -> new Point(x, x[0], new double[] {1});
    Objective undefined = x -> new Point(x, Double.NaN, new double[] {0});
    Descent descent = new Descent(CautiousBfgs.keeping(5), new ExactSearch(), 0, 99);

    assertThat(minimize(ROSENBROCK, 2, -1.2, 1).reason()).isEqualTo(StopReason.ITERATION_LIMIT);
    assertThat(minimize(unbounded, 9, 0).reason()).isEqualTo(StopReason.LINE_SEARCH_FAILED);
    assertThat(minimize(undefined, 9, 0).reason()).isEqualTo(StopReason.NOT_FINITE);
    assertThat(descent.minimize(ROSENBROCK, ROSENBROCK.at(new double[2]), point -> false))
        .extracting(Descent.Outcome::reason, Descent.Outcome::iterations)
        .containsExactly(StopReason.STOPPED, 1);
  }

  @Example
  void aDirectionThatPointsUphillGivesWayToSteepestDescent() {
    Direction uphill =
        () ->
            new Direction.State() {
              @Override
              public double[] at(Point point) {
                return point.gradient();
              }

              @Override
              public void learn(Point from, Point to) {}
            };
    Objective bowl = x -> new Point(x, x[0] * x[0], new double[] {2 * x[0]});
    Descent.Outcome outcome =
        new Descent(uphill, new ExactSearch(), 1e-9, 9)
            .minimize(bowl, bowl.at(new double[] {3}), point -> true);

    assertThat(outcome.best().x()[0]).isCloseTo(0, within(1e-9));
  }
}
