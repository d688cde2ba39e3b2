package dev.sigmax.krylov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sigmax.testing.Diagonal;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class FactorizationTest {
  private static Factorization expanded(
      Factorization.Reorthogonalization kind, Diagonal m, int width, int steps, long seed) {
    RandomVectors random = new RandomVectors(seed, 0, m.dimension());
    Factorization factorization =
        new Factorization(
            kind, Stream.generate(random::gaussian).limit(width).toArray(double[][]::new), random);
    for (int step = 0; step < steps && factorization.residualBlock().length > 0; step++) {
      factorization.expand(m.times(factorization.residualBlock()));
    }
    return factorization;
  }

  /** ‖MV − VT − V₊Kᵀ‖_F, in exact arithmetic but for the products. */
  private static double defect(Diagonal m, Factorization factorization) {
    double[][] v = factorization.basis().range(0, factorization.basis().size());
    double squares = 0;
    for (int j = 0; j < factorization.size(); j++) {
      double[] product = m.times(v[j])[0];
      for (int at = 0; at < product.length; at++) {
        BigDecimal rest = new BigDecimal(product[at]);
        for (int i = 0; i < v.length; i++) {
          rest =
              rest.subtract(
                  new BigDecimal(factorization.projected().get(Math.max(i, j), Math.min(i, j)))
                      .multiply(new BigDecimal(v[i][at])));
        }
        squares += Math.pow(rest.doubleValue(), 2);
      }
    }
    return Math.sqrt(squares);
  }

  @Property(tries = 150, seed = "1")
  void itsErrorCoversAllThatItDropsAlsoAfterABreakdown(
      @ForAll @IntRange(min = 1, max = 24) int n,
      @ForAll @IntRange(min = 1, max = 24) int distinct,
      @ForAll @IntRange(min = 1, max = 4) int width,
      @ForAll long seed) {
    double[] values = new Random(seed).doubles(distinct).toArray();
    values[distinct - 1] *= distinct > 1 && seed % 2 == 0 ? 0 : 1;
    Diagonal m =
        new Diagonal(IntStream.range(0, n).mapToDouble(j -> values[j % distinct]).toArray());
    Factorization factorization =
        expanded(Factorization.Reorthogonalization.LOCAL, m, width, 6, seed);

    assertThat(defect(m, factorization)).isLessThanOrEqualTo(factorization.error());
    assertThat(factorization.error()).isLessThan(1e-7);
    assertThat(RitzPair.top(factorization, m.operator().ceiling()).value())
        .isLessThan(m.norm() * m.norm() + factorization.error() + 1e-15);
  }

  @Property(tries = 50, seed = "2")
  void shrinkingKeepsTheRelationAndTheTopRitzValues(
      @ForAll @IntRange(min = 1, max = 4) int width, @ForAll long seed) {
    Diagonal m = new Diagonal(new Random(seed).doubles(40).toArray());
    Factorization factorization =
        expanded(Factorization.Reorthogonalization.FULL, m, width, 7, seed);
    SymmetricEigen before = factorization.ritz(factorization.size());
    factorization.shrink(before, 4);

    assertThat(factorization.ritz(factorization.size()).values())
        .containsExactly(Arrays.copyOf(before.values(), 4), within(1e-14));
    factorization.expand(m.times(factorization.residualBlock()));
    assertThat(defect(m, factorization)).isLessThan(1e-13);
  }

  @Example
  void theRootsAreThoseOfChebyshevsPolynomials() {
    // With α = 0 and β = ½, πₖ(cosh x) = sinh((k + 1)x)/sinh x.
    ProjectedMatrix recurrence = new ProjectedMatrix();
    for (int k = 0; k < 2000; k++) {
      recurrence.addColumn(new double[] {0, 0.5});
    }
    assertThat(recurrence.largestRoot(0, 0, 100))
        .isCloseTo(Math.cos(Math.PI / 2001), withinPercentage(1e-12));
    assertThat(recurrence.largestRoot(Math.sinh(2001 * 0.1) / Math.sinh(0.1), 0, 100))
        .isCloseTo(Math.cosh(0.1), withinPercentage(1e-11));
  }
}
