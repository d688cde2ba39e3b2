package dev.sigmax.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.testing.Diagonal;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;

class ProbeTest {
  private static final int RUNS = 1000;

  @Example
  void deltaMatchesItsClosedForms() {
    for (double p : new double[] {1e-100, 1e-9, 0.01, 0.5, 0.99}) {
      // On a circle the angle is uniform; on a sphere, the height.
      assertThat(Overlap.ofUnitVector(2, p))
          .isCloseTo(Math.sin(p * Math.PI / 2), withinPercentage(1e-8));
      assertThat(Overlap.ofUnitVector(3, p)).isCloseTo(p, withinPercentage(1e-8));
    }
    // For large n, γ is normal with variance 1/n.
    assertThat(Overlap.ofUnitVector(10_000_000, 1e-9))
        .isCloseTo(1e-9 * Math.sqrt(Math.PI / 2 / 1e7), withinPercentage(1e-4));
    assertThat(Overlap.ofUnitVector(3, 1e-300)).isPositive().isLessThanOrEqualTo(1e-300);
  }

  private static int failures(Diagonal m, double probability, int iterations) {
    int failures = 0;
    for (int seed = 0; seed < RUNS; seed++) {
      Options options =
          Diagonal.seeded(seed)
              .with(NormOptions.FAILURE_PROBABILITY, probability)
              .with(NormOptions.MAX_ITERATIONS, iterations);
      Bracket bracket = m.solve(options, true, null).bracket();
      assertThat(bracket.lower()).isLessThanOrEqualTo(m.norm());
      failures += bracket.upper() < m.norm() ? 1 : 0;
    }
    return failures;
  }

  /** The count that a true rate of P exceeds about once in 30,000 times. */
  private static double mostFailures(double probability) {
    return RUNS * probability + 4 * Math.sqrt(RUNS * probability * (1 - probability));
  }

  @Property(tries = 30, seed = "1")
  @Tag("slow")
  void stoppedEarlyTheBoundFailsNoOftenerThanP(
      @ForAll @IntRange(min = 2, max = 150) int n,
      @ForAll @IntRange(max = 8) int iterations,
      @ForAll @IntRange(min = 5, max = 50) int percent,
      @ForAll long seed) {
    Random random = new Random(seed);
    double shape = Math.pow(10, random.nextDouble(-1, 1));
    Diagonal m = new Diagonal(random.doubles(n).map(v -> Math.pow(v, shape)).toArray());

    assertThat((double) failures(m, percent / 100.0, iterations))
        .isLessThanOrEqualTo(mostFailures(percent / 100.0));
  }

  @Example
  void whereTheBoundIsSharpItFailsAboutAsOftenAsP() {
    // One value above a flat rest: after one step, vₖ₊₁ lies almost along the top vector.
    double[] eigenvalues = new double[400];
    Arrays.fill(eigenvalues, 1);
    eigenvalues[0] = 1.01;

    assertThat((double) failures(new Diagonal(eigenvalues), 0.2, 0))
        .isBetween(0.15 * RUNS, mostFailures(0.2));
  }

  @Example
  void aBreakdownStillGivesANarrowBoundThatHolds() {
    for (double[] eigenvalues : new double[][] {{4, 4, 4, 4}, {4, 0, 0}, {4}, {1, 4, 1, 4}}) {
      for (int seed = 0; seed < 50; seed++) {
        Bracket bracket =
            new Diagonal(eigenvalues).solve(Diagonal.seeded(seed), true, null).bracket();
        assertThat(2.0).isBetween(bracket.lower(), bracket.upper());
        assertThat(bracket.within(1e-6)).isTrue();
      }
    }
  }
}
