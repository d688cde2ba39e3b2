package dev.sigmax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sigmax.testing.Matrices;
import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Operators that are wrong in one place, or imprecise everywhere. */
class OperatorTest {
  private record Products(
      int rows, int cols, UnaryOperator<double[]> forward, UnaryOperator<double[]> backward)
      implements LinearOperator {
    @Override
    public double[] times(double[] x) {
      return forward.apply(x);
    }

    @Override
    public double[] transposeTimes(double[] y) {
      return backward.apply(y);
    }
  }

  static LinearOperator of(double[][] a) {
    double[][] transposed = Matrices.transpose(a);
    return new Products(
        a.length, a[0].length, x -> Matrices.times(a, x), y -> Matrices.times(transposed, y));
  }

  /** diag(first, 1, …, 1). */
  private static UnaryOperator<double[]> diagonal(double first, boolean single) {
    return v -> {
      v[0] *= first;
      return single ? Arrays.stream(v).map(entry -> (float) entry).toArray() : v;
    };
  }

  @ParameterizedTest
  @CsvSource({
    "1, false",
    "0, false",
    "0.5, false",
    "-2, false",
    "2.001, false",
    "1, true",
    "0.5, true"
  })
  void aTransposeThatIsWrongInOneEntryOfManyIsRefused(double wrong, boolean single) {
    LinearOperator operator =
        new Products(100_000, 100_000, diagonal(2, single), diagonal(wrong, single));

    assertThatThrownBy(() -> SpectralNorm.ofOperator(operator).tolerance(1e-3).estimate())
        .isInstanceOf(InputRefusedException.class)
        .hasMessageContaining("not the transpose");
  }

  @ParameterizedTest
  @CsvSource({"2, false", "2, true", "2.0000001, false", "1.9999999, false"})
  void oneThatIsRightOrNearlySoGivesTrueBounds(double entry, boolean single) {
    NormResult result =
        SpectralNorm.ofOperator(
                new Products(100_000, 100_000, diagonal(2, single), diagonal(entry, single)))
            .estimate();

    assertThat(2.0).isBetween(result.lower(), result.upper());
    assertThat(result.converged()).isTrue();
  }

  @Example
  void aMapThatIsNotLinearIsRefused() {
    UnaryOperator<double[]> clipping = v -> Arrays.stream(v).map(x -> Math.max(0, x)).toArray();

    assertThatThrownBy(
            () -> SpectralNorm.ofOperator(new Products(9, 9, clipping, clipping)).estimate())
        .hasMessageContaining("linear");
  }

  private static double[] inSinglePrecision(double[][] a, double[] x) {
    double[] y = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      float sum = 0;
      for (int j = 0; j < x.length; j++) {
        sum += (float) a[i][j] * (float) x[j];
      }
      y[i] = sum;
    }
    return y;
  }

  @Property(tries = 150, seed = "1")
  @Tag("slow")
  void singlePrecisionWidensTheBoundsAndTheyHold(@ForAll long seed) {
    Random random = new Random(seed);
    int side = random.nextBoolean() ? 4 : 120;
    double[][] a = Matrices.random(1 + random.nextInt(side), 1 + random.nextInt(side), 1.0, random);
    double mean = random.nextInt(3);
    Arrays.stream(a).forEach(row -> Arrays.setAll(row, j -> (float) (row[j] + mean)));
    double[][] transposed = Matrices.transpose(a);

    NormResult result =
        SpectralNorm.ofOperator(
                new Products(
                    a.length,
                    a[0].length,
                    x -> inSinglePrecision(a, x),
                    y -> inSinglePrecision(transposed, y)))
            .seed(seed)
            .tolerance(1e-5)
            .estimate();

    assertThat(Matrices.lapackNorm(a)).isBetween(result.lower(), result.upper());
    assertThat(result.converged()).as("%s", result).isTrue();
  }
}
