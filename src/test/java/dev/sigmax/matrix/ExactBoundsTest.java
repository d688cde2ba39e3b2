package dev.sigmax.matrix;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.bounds.Bracket;
import dev.sigmax.engine.Engine;
import dev.sigmax.engine.LocalInputs;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.operator.GramOperator;
import dev.sigmax.options.Centering;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.question.NormQuestion;
import dev.sigmax.solve.NormSolver;
import dev.sigmax.solve.Solution;
import dev.sigmax.solve.Workspace;
import dev.sigmax.stats.GramSum;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.Matrices.Spectrum;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The rounding allowances, judged in 80 digits, where LAPACK's own error would hide a fault. */
class ExactBoundsTest {
  private static final MathContext DIGITS = new MathContext(80);

  @Property(tries = 600, seed = "1")
  void theNarrowestBracketHoldsWithoutAnySlack(
      @ForAll @IntRange(min = 1, max = 30) int rows,
      @ForAll @IntRange(min = 1, max = 12) int cols,
      @ForAll Spectrum spectrum,
      @ForAll long seed) {
    assertBothFormsHold(Matrices.random(rows, cols, spectrum, new Random(seed)), seed);
  }

  @Property(tries = 10, seed = "2")
  void soItDoesWhereEveryRoundingGoesTheSameWay(@ForAll long seed) {
    // After a large first row, each of the others is lost, or rounded up, in every sum.
    Random random = new Random(seed);
    double small = Math.sqrt(Math.ulp(1.0) * random.nextDouble(0.3, 0.7));
    double[][] a = new double[20_000][];
    Arrays.fill(a, new double[] {small, 0, 0, 0, 0, 0});
    a[0] = new double[] {1, 0, 0, 0, 0, 0};
    a[1] = new double[] {0, 0.9, 0.3, 0, 0, 0};
    assertBothFormsHold(a, seed);
  }

  @Property(tries = 400, seed = "3")
  void andAfterCentringWithMeansFarAboveTheSpread(@ForAll long seed, @ForAll boolean standardize) {
    Random random = new Random(seed);
    int cols = 1 + random.nextInt(8);
    double[][] a = Matrices.random(2 + random.nextInt(20), cols, random.nextDouble(), random);
    double mean = Math.pow(10, random.nextInt(17));
    Arrays.stream(a).forEach(row -> Arrays.setAll(row, j -> row[j] + (j % 2 == 0 ? mean : 0)));
    Options options =
        narrowest(seed).with(NormOptions.CENTER, true).with(NormOptions.STANDARDIZE, standardize);

    Bracket bracket =
        Engine.run(LocalInputs.array(a), new NormQuestion(options), step -> {}).bracket();

    BigDecimal[][] m = exactCovariance(a, standardize);

    assertThat(bracket.within(1e-10)).isTrue();
    assertThat(isAboveNorm(bracket.lower(), m)).isFalse();
    assertThat(isAboveNorm(bracket.upper(), m)).isEqualTo(bracket.norm() > 0);
  }

  /** Times m − 1. A column of ones beside A gives the sums. */
  private static BigDecimal[][] exactCovariance(double[][] a, boolean standardize) {
    int n = a[0].length;
    BigDecimal[][] g =
        exactGram(
            Arrays.stream(a)
                .map(row -> DoubleStream.concat(Arrays.stream(row), DoubleStream.of(1)).toArray())
                .toArray(double[][]::new));
    BiFunction<Integer, Integer, BigDecimal> centred =
        (i, j) ->
            g[i][j].multiply(g[n][n]).subtract(g[i][n].multiply(g[j][n])).divide(g[n][n], DIGITS);
    BigDecimal[][] m = new BigDecimal[n][n];
    for (int k = 0; k < n * n; k++) {
      BigDecimal entry = centred.apply(k / n, k % n);
      BigDecimal spread =
          centred.apply(k / n, k / n).multiply(centred.apply(k % n, k % n)).sqrt(DIGITS);
      m[k / n][k % n] =
          standardize && spread.signum() > 0
              ? entry.multiply(BigDecimal.valueOf(a.length - 1)).divide(spread, DIGITS)
              : entry;
    }
    return m;
  }

  private static void assertBothFormsHold(double[][] a, long seed) {
    Block block = Matrices.block(a);
    GramSum sum = GramSum.of(List.of(block).iterator(), block.cols(), Centering.NONE);
    GramOperator streamed = new LocalTiles(List.of(block), sum.stats()).operator(Optional.empty());

    BigDecimal[][] m = exactGram(a);
    for (GramOperator operator : List.of(sum.operator(), streamed)) {
      Solution solution =
          NormSolver.solve(
              operator, narrowest(seed), Workspace.local(), Optional.empty(), step -> {});
      Bracket bracket = solution.bracket();

      assertThat(bracket.within(1e-10)).isTrue();
      assertThat(solution.effort().hitLimit()).isFalse();
      assertThat(isAboveNorm(bracket.lower(), m)).isFalse();
      assertThat(isAboveNorm(bracket.upper(), m)).isEqualTo(block.nonzeros() > 0);
    }
  }

  private static BigDecimal[][] exactGram(double[][] a) {
    int n = a[0].length;
    BigDecimal[][] m = new BigDecimal[n][n];
    Arrays.stream(m).forEach(row -> Arrays.fill(row, BigDecimal.ZERO));
    for (double[] row : a) {
      for (int k = 0; k < n * n; k++) {
        if (row[k / n] != 0 && row[k % n] != 0) {
          m[k / n][k % n] =
              m[k / n][k % n].add(new BigDecimal(row[k / n]).multiply(new BigDecimal(row[k % n])));
        }
      }
    }
    return m;
  }

  /** Whether bound²·I − M is positive definite, by Gaussian elimination. */
  private static boolean isAboveNorm(double bound, BigDecimal[][] m) {
    int n = m.length;
    BigDecimal[][] s = new BigDecimal[n][n];
    for (int k = 0; k < n * n; k++) {
      s[k / n][k % n] = new BigDecimal(k / n == k % n ? bound : 0).pow(2).subtract(m[k / n][k % n]);
    }
    for (int k = 0; k < n; k++) {
      if (s[k][k].signum() <= 0) {
        return false;
      }
      for (int i = k + 1; i < n; i++) {
        BigDecimal factor = s[i][k].divide(s[k][k], DIGITS);
        for (int j = k + 1; j < n; j++) {
          s[i][j] = s[i][j].subtract(factor.multiply(s[k][j]), DIGITS);
        }
      }
    }
    return true;
  }

  private static Options narrowest(long seed) {
    return Options.DEFAULTS.with(NormOptions.TOLERANCE, 1e-18).with(NormOptions.SEED, seed);
  }
}
