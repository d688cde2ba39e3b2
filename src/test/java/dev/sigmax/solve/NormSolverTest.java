package dev.sigmax.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.testing.Diagonal;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class NormSolverTest {
  @Property(tries = 400, seed = "1")
  void theTopIsFoundFromAStartOnOrNearASaddle(
      @ForAll @IntRange(min = 2, max = 120) int n,
      @ForAll @IntRange(min = 1, max = 14) int gapDigits,
      @ForAll @IntRange(max = 20) int noiseDigits,
      @ForAll boolean remote,
      @ForAll long seed) {
    Random random = new Random(seed);
    double[] eigenvalues = random.doubles(n, 0, 0.9).toArray();
    eigenvalues[0] = 1;
    eigenvalues[1] = 1 - Math.pow(10, -gapDigits);
    double noise = noiseDigits == 20 ? 0 : Math.pow(10, -noiseDigits);
    double[] start = random.doubles(n).map(v -> v * noise).toArray();
    start[0] = random.nextBoolean() ? 0 : start[0];
    start[1] = 1;

    Solution solution = new Diagonal(eigenvalues).solve(Diagonal.seeded(seed), remote, start);

    assertThat(1.0).isBetween(solution.bracket().lower(), solution.bracket().upper());
    assertThat(solution.bracket().within(1e-6)).isTrue();
    assertThat(solution.effort().iterations()).isLessThan(1000);
    if (!remote) {
      assertThat(solution.bracket().norm()).isCloseTo(1, withinPercentage(1e-10));
    }
  }

  /** The second difference matrix's, whose top gap is about 15/n². */
  private static Diagonal clustered(int n) {
    return new Diagonal(
        IntStream.rangeClosed(1, n)
            .mapToDouble(k -> Math.pow(2 - 2 * Math.cos(k * Math.PI / (n + 1)), 2))
            .toArray());
  }

  @Example
  void anIterationCostsOneProduct() {
    Diagonal m = clustered(300);
    Solution solution = m.solve(Diagonal.seeded(1), true, null);

    assertThat(solution.bracket().within(1e-6)).isTrue();
    assertThat(solution.effort().restarts()).isZero();
    assertThat(m.calls()).isEqualTo(solution.effort().iterations() + 2);
  }

  @Example
  void whereIterationsAreFreeTheNormGetsAllItsDigitsWhateverTheTolerance() {
    Diagonal m = clustered(300);
    Solution solution = m.solve(Options.DEFAULTS.with(NormOptions.TOLERANCE, 0.1), false, null);

    assertThat(solution.bracket().norm()).isCloseTo(m.norm(), withinPercentage(1e-13));
  }

  @Example
  void whereTheyAreCostlyItStopsSoonAfterTheTolerance() {
    Options loose = Options.DEFAULTS.with(NormOptions.TOLERANCE, 0.1);
    Solution solution = clustered(100_000).solve(loose, false, null);

    assertThat(solution.bracket().within(0.1)).isTrue();
    assertThat(solution.effort().iterations()).isLessThan(200);
  }

  @Example
  void atTheLimitTheBracketIsWideAndTrue() {
    Diagonal m = clustered(300);
    Solution solution = m.solve(Options.DEFAULTS.with(NormOptions.MAX_ITERATIONS, 12), true, null);

    assertThat(solution.effort().hitLimit()).isTrue();
    assertThat(solution.effort().iterations()).isEqualTo(12);
    assertThat(solution.bracket().within(1e-3)).isFalse();
    assertThat(m.norm()).isBetween(solution.bracket().lower(), solution.bracket().upper());
  }

  @Example
  void aPowerOfTwoInTheUnitsChangesNoBit() {
    double[] eigenvalues = new Random(1).doubles(80).toArray();
    Solution plain = new Diagonal(eigenvalues).solve(Diagonal.seeded(1), true, null);
    for (int exponent : new int[] {-90, 90}) {
      double[] scaled = Arrays.stream(eigenvalues).map(v -> Math.scalb(v, 2 * exponent)).toArray();
      Solution other = new Diagonal(scaled).solve(Diagonal.seeded(1), true, null);

      assertThat(other.bracket()).isEqualTo(plain.bracket().scaled(exponent));
      assertThat(other.vector()).isEqualTo(plain.vector());
    }
  }
}
