package dev.sigmax.krylov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.kernel.Vectors;
import dev.sigmax.testing.Matrices;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SymmetricEigenTest {
  /**
   * Spread evenly, in equal pairs and of both signs, falling over many decades, and nearly all 0.
   */
  private static double value(int kind, int j, int n) {
    return switch (kind) {
      case 0 -> n - j;
      case 1 -> n / 4 - j / 2;
      case 2 -> Math.pow(1e-9, j);
      default -> j == 0 ? 1 : 0;
    };
  }

  /** The matrix is HDH for a reflection H, and so has D's values. */
  private static void assertSolves(int n, int kind, int exponent, int count, Random random) {
    double[] u = Vectors.unit(random.doubles(n, -1, 1).toArray());
    double[] values = IntStream.range(0, n).mapToDouble(j -> value(kind, j, n)).toArray();
    double[] du = IntStream.range(0, n).mapToDouble(j -> values[j] * u[j]).toArray();
    double middle = Matrices.dot(u, du);
    double[][] m = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        m[i][j] =
            (i == j ? values[i] : 0) - 2 * (u[i] * du[j] + du[i] * u[j]) + 4 * middle * u[i] * u[j];
      }
    }

    SymmetricEigen eigen =
        SymmetricEigen.of(n, (row, col) -> Math.scalb(m[row][col], exponent), count);

    double slack = 2e-14 * Math.max(1, Vectors.maxAbs(values));
    assertThat(Vectors.scalb(eigen.values(), -exponent)).containsExactly(values, within(slack));
    assertThat(eigen.vectors().length).isEqualTo(Math.min(n, count));
    for (int j = 0; j < eigen.vectors().length; j++) {
      double[] x = eigen.vectors()[j];
      assertThat(Vectors.norm(Vectors.combine(1, Matrices.times(m, x), -values[j], x)))
          .isLessThan(slack);
      double[] overlaps = Matrices.times(eigen.vectors(), x);
      overlaps[j] -= 1;
      assertThat(Vectors.maxAbs(overlaps)).isLessThan(2e-14);
    }
  }

  @Property(tries = 120, seed = "1")
  void knownValuesComeWithOrthonormalVectors(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 60) int n,
      @ForAll @IntRange(max = 3) int kind,
      @ForAll @IntRange(min = -500, max = 500) int exponent) {
    Random random = new Random(seed);
    assertSolves(n, kind, exponent, 1 + random.nextInt(2 * n), random);
  }

  @Example
  void soTheyDoWhereTheCoresShareTheWork() {
    assertSolves(800, 0, 0, 200, new Random(1));
  }

  @Example
  void theSecondDifferenceHasItsClosedForm() {
    double[][] m = Matrices.secondDifference(50);
    assertThat(SymmetricEigen.of(50, (row, col) -> m[row][col]).values())
        .containsExactly(
            IntStream.rangeClosed(1, 50)
                .mapToDouble(j -> 2 + 2 * Math.cos(j * Math.PI / 51))
                .toArray(),
            within(1e-14));
  }
}
