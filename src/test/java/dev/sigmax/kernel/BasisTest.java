package dev.sigmax.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sigmax.kernel.gram.FloatGram;
import dev.sigmax.kernel.gram.Gram;
import dev.sigmax.kernel.gram.Triangle;
import dev.sigmax.testing.Matrices;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The kernels for sets of vectors, and for single precision, against plain loops. */
class BasisTest {
  @Property(tries = 25, seed = "1")
  void dotsAndCombinationsAreThoseOfPlainLoops(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 1 + random.nextInt(random.nextBoolean() ? 20 : 9000);
    double[][] v = Matrices.random(1 + random.nextInt(9), n, 1.0, random);
    double[][] w = Matrices.random(1 + random.nextInt(40), n, 1.0, random);
    double[][] dots = Basis.dots(v, w);
    double[][] sums = Basis.combinations(v, dots);
    for (int j = 0; j < w.length; j++) {
      assertThat(dots[j]).containsExactly(Matrices.times(v, w[j]), within(1e-10));
      assertThat(
              Vectors.maxAbs(
                  Vectors.combine(1, sums[j], -1, Matrices.times(Matrices.transpose(v), dots[j]))))
          .isLessThan(1e-10);
    }
  }

  @Test
  void theScalarTwinsAgree() {
    double[][] v = Matrices.random(5, 103, 1.0, new Random(1));
    double[][] four = Arrays.copyOf(v, 4);
    double[] dots = Kernel.scratch();
    Kernels.scalar().fourDots(four, v[4], 0, 103, dots);
    assertThat(Arrays.copyOf(dots, 4)).containsExactly(Matrices.times(four, v[4]), within(1e-12));
    double[] sum = new double[103];
    Kernels.scalar().addFour(dots, four, sum, 0, 103);
    assertThat(sum)
        .containsExactly(
            Matrices.times(Matrices.transpose(four), Arrays.copyOf(dots, 4)), within(1e-12));
  }

  @Test
  void bothTilesInSinglePrecisionAgreeWithTheScalarOne() {
    assumeTrue(Kernels.best().isVector());
    Random random = new Random(1);
    float[] panels = new float[3 * PanelLayout.FLOAT_STRIDE];
    for (int at = 0; at < panels.length; at++) {
      panels[at] = random.nextInt(19) - 9;
    }
    float[] narrow = new float[128];
    float[] wide = new float[128];
    SimdFloatMicrokernel.twoRows(panels, 4, PanelLayout.FLOAT_STRIDE, 7, narrow);
    SimdFloatMicrokernel.fourRows(panels, 4, PanelLayout.FLOAT_STRIDE, 7, wide);
    double[][] sum = new double[4][32];
    for (int at = 0; at < wide.length; at++) {
      if (at % 32 == 0) {
        Kernels.scalar()
            .addFloatMicrotile(
                panels, 4 + at / 32, PanelLayout.FLOAT_STRIDE, 7, sum, at / 32, 0, new float[0]);
      }
      assertThat((double) wide[at]).isEqualTo(sum[at / 32][at % 32]);
    }
    assertThat(narrow).startsWith(Arrays.copyOf(wide, 64));
  }

  /**
   * With entries of one sign, so that roundings don't cancel; and at scales that floats can't hold.
   */
  @Property(tries = 20, seed = "2")
  void singlePrecisionStaysWithinItsAllowance(
      @ForAll long seed, @ForAll @IntRange(min = -90, max = 90) int exponent) {
    Random random = new Random(seed);
    int n = 1 + random.nextInt(90);
    double[][] a =
        Matrices.times(
            Math.scalb(1.0, exponent),
            Matrices.random(1 + random.nextInt(400), n, Matrices.Spectrum.POSITIVE, random));
    Triangle sum = new Triangle(n);
    Gram gram = Gram.inSinglePrecision(Kernels.best(), sum);
    gram.add(Matrices.block(a));
    gram.add(Matrices.block(a));
    gram.flush();
    double[][] columns = Matrices.transpose(a);
    for (int at = 0; at < n * n; at++) {
      double exact = 2 * Matrices.dot(columns[at / n], columns[at % n]);
      assertThat(sum.get(at / n, at % n))
          .isCloseTo(exact, within(FloatGram.ROUNDINGS * 0x1p-53 * exact));
    }
  }
}
