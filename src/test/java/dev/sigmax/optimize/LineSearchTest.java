package dev.sigmax.optimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.optimize.StrongWolfeSearch.Trial;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class LineSearchTest {
  private static Line lineOf(Objective f, double from, double direction) {
    return new StraightLine(f, f.at(new double[] {from}), new double[] {direction});
  }

  @Property(tries = 300, seed = "1")
  void eachSearchMeetsItsOwnConditionsOnAWavyLine(@ForAll long seed) {
    Random random = new Random(seed);
    double wave = random.nextDouble(0, 5);
    Objective f =
        Objective.of(
            x -> x[0] * x[0] + Math.sin(wave * x[0]),
            x -> new double[] {2 * x[0] + wave * Math.cos(wave * x[0])});
    double from = random.nextDouble(3, 30);
    double d = -Math.pow(10, random.nextDouble(-4, 4));
    double c1 = random.nextDouble(1e-4, 0.3);
    double c2 = random.nextDouble(c1 + 0.01, 0.95);
    Line line = lineOf(f, from, d);
    double slope = line.slope(0);

    double armijo = LineSearch.armijo(c1).step(line).orElseThrow();
    assertThat(line.change(armijo)).isLessThanOrEqualTo(c1 * armijo * slope);
    assertThat(armijo == 1 || line.change(2 * armijo) > 2 * c1 * armijo * slope).isTrue();
    double modified = LineSearch.modifiedArmijo(c1, 3).step(line).orElseThrow();
    assertThat(line.change(modified))
        .isLessThanOrEqualTo(c1 * modified * slope - 3 * Math.pow(modified * d, 2));
    double weak = LineSearch.wolfe(c1, c2).step(line).orElseThrow();
    assertThat(line.change(weak)).isLessThanOrEqualTo(c1 * weak * slope);
    assertThat(line.slope(weak)).isGreaterThanOrEqualTo(c2 * slope);
    double strong = LineSearch.strongWolfe(c1, c2).step(line).orElseThrow();
    assertThat(line.change(strong)).isLessThanOrEqualTo(c1 * strong * slope);
    assertThat(Math.abs(line.slope(strong))).isLessThanOrEqualTo(-c2 * slope);
    double exact = LineSearch.exact().step(line).orElseThrow();
    assertThat(line.change(exact)).isNegative();
    assertThat(Math.abs(line.slope(exact))).isLessThanOrEqualTo(-1e-10 * slope);
  }

  @Example
  void interpolationFindsACubicsMinimiserFromEitherSide() {
    // α³ − 3α has its minimum at 1.
    Trial left = new Trial(0, 0, -3);
    Trial right = new Trial(3, 18, 24);
    assertThat(StrongWolfeSearch.interpolate(left, right)).isCloseTo(1, within(1e-15));
    assertThat(StrongWolfeSearch.interpolate(right, left)).isCloseTo(1, within(1e-15));
  }

  @Example
  void anInterpolationWithNoRealMinimiserBisects() {
    // −α³ − α falls everywhere.
    assertThat(StrongWolfeSearch.interpolate(new Trial(0, 0, -1), new Trial(2, -10, -13)))
        .isEqualTo(1);

    // Here the first trial fails a strict Armijo test though the line is still falling there.
    Objective f =
        Objective.of(
            x -> -x[0] + 1.2 * x[0] * x[0] - 0.6 * Math.pow(x[0], 3),
            x -> new double[] {-1 + 2.4 * x[0] - 1.8 * x[0] * x[0]});
    assertThat(LineSearch.strongWolfe(0.45, 0.5).step(lineOf(f, 0, 1))).hasValue(0.5);
  }

  @Example
  void slopesCarryASearchOnWhereValuesDrownInRounding() {
    Objective lifted =
        Objective.of(x -> 1e9 + Math.cosh(x[0]), x -> new double[] {Math.sinh(x[0])});
    Minimum minimum =
        Minimizer.of(Direction.bfgs(InitialHessian.identity()), LineSearch.strongWolfe(1e-4, 0.9))
            .tolerance(1e-12)
            .minimize(lifted, 2);
    assertThat(minimum.converged()).isTrue();
  }
}
