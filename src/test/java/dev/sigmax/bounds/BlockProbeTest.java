package dev.sigmax.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sigmax.krylov.Factorization;
import dev.sigmax.krylov.RandomVectors;
import dev.sigmax.krylov.RitzPair;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.solve.Solution;
import dev.sigmax.testing.Diagonal;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;

class BlockProbeTest {
  private static final int RUNS = 400;

  @Example
  void deltaIsTheQuantileOfChiSquared() {
    for (double p : new double[] {1e-100, 1e-9, 0.01, 0.5}) {
      // With two degrees of freedom, P(χ² < x) = 1 − exp(−x/2).
      assertThat(Overlap.ofBlock(2, p))
          .isCloseTo(Math.sqrt(-2 * Math.log1p(-p)), withinPercentage(1e-8));
    }
    assertThat(Math.pow(Overlap.ofBlock(7, 0.05), 2)).isCloseTo(2.16735, withinPercentage(1e-3));
    assertThat(Overlap.ofBlock(3, Double.MIN_VALUE)).isZero();
  }

  /** Of the block alone, which has the whole probability. */
  private static double failureRate(Diagonal m, int width, double probability, int steps) {
    int failures = 0;
    for (int seed = 0; seed < RUNS; seed++) {
      ProbeStart start =
          new ProbeStart(false, width, Optional.empty(), new RandomVectors(seed, 1, m.dimension()));
      Factorization block = start.factorization();
      double bound = m.operator().ceiling();
      for (int step = 0; step < steps; step++) {
        block.expand(m.times(block.residualBlock()));
        double value = RitzPair.top(block, m.operator().ceiling()).value();
        bound =
            value < bound
                ? new Exclusion(
                        block, 0, m.operator().rounding(), Overlap.ofBlock(width, probability))
                    .lower(bound, value)
                : bound;
      }
      failures += bound < m.norm() * m.norm() ? 1 : 0;
    }

    return (double) failures / RUNS;
  }

  /** The rate that a true one of P exceeds about once in 30,000 times. */
  private static double highestRate(double probability) {
    return probability + 4 * Math.sqrt(probability * (1 - probability) / RUNS);
  }

  @Property(tries = 16, seed = "1")
  @Tag("slow")
  void stoppedEarlyTheBoundFailsNoOftenerThanP(
      @ForAll @IntRange(min = 1, max = 7) int width,
      @ForAll @IntRange(min = 1, max = 5) int steps,
      @ForAll @IntRange(min = 5, max = 50) int percent,
      @ForAll long seed) {
    Random random = new Random(seed);
    double shape = Math.pow(10, random.nextDouble(-1, 1));
    Diagonal m =
        new Diagonal(random.doubles(random.nextInt(2, 150)).map(v -> Math.pow(v, shape)).toArray());

    assertThat(failureRate(m, width, percent / 100.0, steps))
        .isLessThanOrEqualTo(highestRate(percent / 100.0));
  }

  @Example
  void whereTheBoundIsSharpItFailsNearlyAsOftenAsP() {
    // One value above a flat rest: after one step, the next block lies almost along the top vector.
    double[] eigenvalues = new double[400];
    Arrays.fill(eigenvalues, 1);
    eigenvalues[0] = 1.01;

    assertThat(failureRate(new Diagonal(eigenvalues), 3, 0.3, 1)).isBetween(0.15, highestRate(0.3));
  }

  @Property(tries = 300, seed = "2")
  void aBlockMayBeWiderThanTheMatrixOrItsRank(
      @ForAll @IntRange(min = 1, max = 40) int n,
      @ForAll @IntRange(min = 1, max = 12) int rank,
      @ForAll @IntRange(min = 2, max = 15) int width,
      @ForAll @IntRange(min = 0, max = 14) int gapDigits,
      @ForAll boolean lanczos,
      @ForAll long seed) {
    Random random = new Random(seed);
    double[] eigenvalues = new double[n];
    Arrays.setAll(
        eigenvalues, i -> i < rank ? 1 - Math.pow(10, -gapDigits) * random.nextDouble() : 0);
    Diagonal m = new Diagonal(eigenvalues);
    Options options = Diagonal.seeded(seed).with(NormOptions.METHOD, lanczos ? "lanczos" : "cbfgs");

    Solution solution = m.solve(options, lanczos ? width : width + 1);

    assertThat(m.norm()).isBetween(solution.bracket().lower(), solution.bracket().upper());
    assertThat(solution.bracket().within(1e-6)).isTrue();
    assertThat(solution.effort().iterations()).isLessThan(30);
  }

  private static Diagonal clustered() {
    return new Diagonal(
        IntStream.range(0, 300).mapToDouble(k -> 2 + Math.cos(k / 100.0)).toArray());
  }

  @Example
  void aWiderBlockNeedsFewerPasses() {
    int[] passes =
        IntStream.of(2, 4, 8)
            .map(
                width -> {
                  Diagonal m = clustered();
                  Bracket bracket = m.solve(Diagonal.seeded(1), width).bracket();
                  assertThat(m.norm()).isBetween(bracket.lower(), bracket.upper());
                  assertThat(bracket.within(1e-6)).isTrue();
                  return m.calls();
                })
            .toArray();

    assertThat(passes[1]).isLessThan(passes[0] / 2);
    assertThat(passes[2]).isLessThan(passes[0] / 4);
  }

  @Example
  void belowItsRoundingTheSingleVectorTakesOver() {
    Diagonal m = new Diagonal(new Random(1).doubles(200).toArray());
    for (Options options :
        new Options[] {
          Diagonal.seeded(1).with(NormOptions.TOLERANCE, 1e-12),
          Diagonal.seeded(1).with(NormOptions.FAILURE_PROBABILITY, 1e-40)
        }) {
      Bracket bracket = m.solve(options, 4).bracket();

      assertThat(m.norm()).isBetween(bracket.lower(), bracket.upper());
      assertThat(bracket.within(options.get(NormOptions.TOLERANCE))).isTrue();
    }
  }
}
