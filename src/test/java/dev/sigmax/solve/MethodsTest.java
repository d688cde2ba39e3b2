package dev.sigmax.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sigmax.bounds.Bracket;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.testing.Diagonal;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Every method and line search on the norm problem. */
class MethodsTest {
  private static final Options LANCZOS = Options.DEFAULTS.with(NormOptions.METHOD, "lanczos");

  private static Diagonal spectrum(int n, Random random) {
    double[] eigenvalues = random.doubles(n, 0, 0.9).toArray();
    eigenvalues[n - 1] = 1;
    return new Diagonal(eigenvalues);
  }

  @Property(tries = 25, seed = "1")
  void eachFindsTheTopAtOneProductAnIteration(
      @ForAll @IntRange(min = 2, max = 80) int n,
      @ForAll boolean remote,
      @ForAll boolean fromSaddle,
      @ForAll long seed) {
    double[] saddle = new double[n];
    saddle[0] = 1;
    for (String method : NormOptions.METHOD.choices()) {
      for (String search : NormOptions.LINE_SEARCH.choices()) {
        Diagonal m = spectrum(n, new Random(seed));
        Solution solution =
            m.solve(
                Diagonal.seeded(seed)
                    .with(NormOptions.METHOD, method)
                    .with(NormOptions.LINE_SEARCH, search),
                remote,
                fromSaddle ? saddle : null);
        Bracket bracket = solution.bracket();

        assertThat(bracket.within(1e-6)).as("%s with %s", method, search).isTrue();
        assertThat(1.0).isBetween(bracket.lower(), bracket.upper());
        assertThat(bracket.norm())
            .as("%s with %s", method, search)
            .isCloseTo(1, withinPercentage(remote ? 1e-4 : 1e-13));
        // Beyond the iterations, each start and each end is measured afresh.
        assertThat(m.calls())
            .as("%s with %s", method, search)
            .isLessThanOrEqualTo(solution.effort().iterations() + 2 + solution.effort().restarts());
      }
    }
  }

  @Example
  void fromARandomStartLanczosIsItsOwnProbe() {
    Diagonal m = spectrum(300, new Random(1));
    Solution solution = m.solve(LANCZOS, true, null);

    assertThat(solution.bracket().within(1e-6)).isTrue();
    assertThat(m.widths().stream().mapToInt(width -> width).sum()).isEqualTo(m.calls() + 1);
  }

  @Example
  void lanczosWithRoomForFewVectorsRestartsAndStillGetsEveryDigit() {
    Diagonal m = spectrum(300, new Random(2));
    Solution solution = m.solve(LANCZOS, new Workspace(2, 9 * 8 * 300, StateStore.NONE), null);

    assertThat(solution.bracket().norm()).isCloseTo(1, withinPercentage(1e-13));
    assertThat(Math.abs(solution.vector()[299])).isCloseTo(1, withinPercentage(1e-12));
  }

  private static Diagonal crowded(int n) {
    return new Diagonal(IntStream.range(0, n).mapToDouble(i -> 1 - (double) i / n).toArray());
  }

  @Example
  void onStreamAutoCarriesNoIdleVectorAndSavesPasses() {
    for (int width : new int[] {4, 8}) {
      Diagonal auto = crowded(3000);
      Diagonal named = crowded(3000);

      assertThat(auto.solve(Options.DEFAULTS, width).effort().method().name()).isEqualTo("lanczos");
      assertThat(
              named
                  .solve(Options.DEFAULTS.with(NormOptions.METHOD, "cbfgs"), width)
                  .effort()
                  .method()
                  .name())
          .isEqualTo("cbfgs");
      assertThat(auto.calls()).isLessThan(named.calls());
      assertThat(auto.widths().subList(0, auto.calls() - 1)).containsOnly(width);
      assertThat(named.widths().subList(0, named.calls() - 1)).containsOnly(width);
    }
  }

  @Example
  void autoTakesCautiousBfgsIfItIsSteeredOrNoBasisFits() {
    Workspace tight = new Workspace(4, 40 * Vectors.bytes(300), StateStore.NONE);

    assertThat(
            List.of(
                crowded(300).solve(Options.DEFAULTS, false, null),
                crowded(300).solve(Options.DEFAULTS.with(NormOptions.LINE_SEARCH, "wolfe"), 4),
                crowded(300).remote(true).solve(Options.DEFAULTS, tight, null)))
        .allMatch(
            solution ->
                solution.effort().method().name().equals("cbfgs")
                    && solution.bracket().within(1e-6));
  }

  @Example
  void theProbeNeverLendsANamedMethodItsVector() {
    Options cut =
        Options.DEFAULTS.with(NormOptions.METHOD, "cbfgs").with(NormOptions.MAX_ITERATIONS, 30);

    assertThat(crowded(3000).solve(cut, 8).vector())
        .isEqualTo(crowded(3000).solve(cut, 2).vector());
  }

  @Property(tries = 6, seed = "2")
  void aCompressedBasisCostsHardlyAPass(@ForAll boolean wide, @ForAll long seed) {
    int width = wide ? 4 : 2;
    Diagonal roomy = crowded(3000);
    Diagonal tight = crowded(3000).remote(true);
    roomy.solve(Diagonal.seeded(seed), width);
    Solution solution =
        tight.solve(
            Diagonal.seeded(seed),
            new Workspace(width, (wide ? 4 : 1) * 48 * Vectors.bytes(3000), StateStore.NONE),
            null);

    assertThat(solution.bracket().within(1e-6)).isTrue();
    assertThat(tight.calls()).isGreaterThan(100).isLessThanOrEqualTo(roomy.calls() + 2);
  }
}
