package dev.sigmax.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.gram.Cholesky;
import dev.sigmax.kernel.gram.Gram;
import dev.sigmax.kernel.gram.Triangle;
import dev.sigmax.kernel.tile.Magnitudes;
import dev.sigmax.kernel.tile.TileProducts;
import dev.sigmax.testing.Matrices;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Both kernels against the textbook sums. On small integers every order of addition is exact. */
class KernelTest {
  private static final List<Kernel> TWINS = List.of(Kernels.best(), Kernels.scalar());

  /** Every remainder of every vector and panel width, and both sides of a cache strip. */
  static IntStream widths() {
    return IntStream.concat(IntStream.rangeClosed(1, 70), IntStream.of(127, 511, 512, 513, 1030));
  }

  private static double[][] integers(int rows, int cols, double density, Random random) {
    double[][] a = Matrices.times(3, Matrices.random(rows, cols, density, random));
    Arrays.stream(a).forEach(row -> Arrays.setAll(row, j -> Math.rint(row[j])));
    return a;
  }

  private static Triangle gram(Kernel kernel, List<Block> blocks) {
    Triangle sum = new Triangle(blocks.get(0).cols());
    Gram gram = new Gram(kernel, sum);
    blocks.forEach(gram::add);
    gram.flush();
    return sum;
  }

  @ParameterizedTest
  @ValueSource(doubles = {-7, Double.MIN_VALUE, Double.NEGATIVE_INFINITY, Double.NaN})
  void aSurveyFindsOneEntryAmongZerosInAnyPlace(double entry) {
    for (int place = 0; place < 37; place++) {
      double[] values = new double[37];
      Arrays.setAll(values, j -> j % 2 == 0 ? 0.0 : -0.0);
      values[place] = entry;
      for (Kernel kernel : TWINS) {
        assertThat(kernel.survey(values))
            .isEqualTo(new Contents(1, Double.doubleToLongBits(Math.abs(entry))));
      }
    }
  }

  private static void assertSame(double[] actual, double[] expected) {
    // An offset, as 0.0 and -0.0 are the same sum.
    assertThat(actual).containsExactly(expected, within(0.0));
  }

  @Test
  void theVectorKernelIsTheOneUnderTest() {
    assertThat(Kernels.whyScalar()).isEmpty();
    assertThat(Kernels.best().isVector()).isTrue();
  }

  @ParameterizedTest
  @MethodSource("widths")
  void gramAndProductsEqualTheTextbookSums(int cols) {
    Random random = new Random(cols);
    double[][] dense = integers(1 + random.nextInt(2 * PanelLayout.DEPTH + 9), cols, 1, random);
    double[][] sparse = integers(1 + random.nextInt(40), cols, 0.05, random);
    List<Block> blocks =
        List.of(
            Matrices.block(dense),
            Matrices.block(sparse),
            Matrices.block(integers(21, cols, 1, random)));
    double[][] columns = Matrices.transpose(Matrices.rowsOf(blocks));
    double[][] m =
        Arrays.stream(columns).map(c -> Matrices.times(columns, c)).toArray(double[][]::new);
    double[][] vectors = integers(1 + cols % 3, cols, 1, random);

    for (Kernel kernel : TWINS) {
      Triangle sum = gram(kernel, blocks);
      TileProducts products = new TileProducts(kernel, vectors);
      blocks.forEach(products::add);
      for (int i = 0; i < cols; i++) {
        int row = i;
        assertSame(IntStream.range(0, cols).mapToDouble(j -> sum.get(row, j)).toArray(), m[i]);
      }
      double[][] streamed = products.finish();
      double[][] formed = sum.times(kernel, vectors);
      for (int k = 0; k < vectors.length; k++) {
        assertSame(streamed[k], Matrices.times(m, vectors[k]));
        assertSame(formed[k], Matrices.times(m, vectors[k]));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("widths")
  void magnitudesEqualTheirDefinitions(int cols) {
    double[][] a = integers(9, cols, cols % 2 == 0 ? 1 : 0.1, new Random(cols));
    for (Kernel kernel : TWINS) {
      Magnitudes magnitudes = new Magnitudes(cols);
      magnitudes.add(kernel, Matrices.block(a));
      assertThat(magnitudes.frobeniusSquared())
          .isEqualTo(Matrices.dot(Matrices.flatten(a), Matrices.flatten(a)));
      assertThat(magnitudes.infinityNorm()).isEqualTo(largestRowSum(a));
      assertThat(magnitudes.oneNorm()).isEqualTo(largestRowSum(Matrices.transpose(a)));
    }
  }

  private static double largestRowSum(double[][] a) {
    return Arrays.stream(a)
        .mapToDouble(row -> Arrays.stream(row).map(Math::abs).sum())
        .max()
        .orElseThrow();
  }

  @Test
  void theNumberOfThreadsChangesNoBit() throws Exception {
    Random random = new Random(3);
    Block block = Matrices.block(Matrices.random(300, 1601, 1.0, random));
    double[] x = Matrices.random(1, 1601, 1.0, random)[0];
    double[] alone = gram(Kernels.best(), List.of(block)).times(Kernels.best(), x)[0];
    Callable<double[]> shared =
        () -> {
          Triangle sum = new Triangle(block.cols());
          Gram gram = Gram.onAllCores(Kernels.best(), sum);
          gram.add(block);
          gram.flush();
          return sum.times(Kernels.best(), x)[0];
        };
    for (int threads : new int[] {1, 3, 16}) {
      ForkJoinPool pool = new ForkJoinPool(threads);
      assertThat(pool.submit(shared).get()).isEqualTo(alone);
      pool.shutdown();
    }
  }

  @Test
  void theTwinsAgreeOnRealNumbersAndKeepTheirBitsOnceCompiled() {
    Random random = new Random(1);
    Block block = Matrices.block(Matrices.random(23, 45, 1.0, random));
    double[][] vectors = Matrices.random(2, 45, 1.0, random);
    double[] first = allProducts(Kernels.best(), block, vectors);

    assertThat(first).containsExactly(allProducts(Kernels.scalar(), block, vectors), within(1e-11));
    for (int call = 0; call < 20_000; call++) {
      assertThat(Arrays.equals(allProducts(Kernels.best(), block, vectors), first)).isTrue();
    }
  }

  /** Each new array of panels lies elsewhere in its cache line, and is aligned anew. */
  @Test
  void thePlaceOfThePanelsChangesNoBit() {
    Random random = new Random(2);
    List<Block> blocks =
        Collections.nCopies(3, Matrices.block(Matrices.random(777, 45, 1.0, random)));
    double[] x = Matrices.random(1, 45, 1.0, random)[0];
    for (Kernel kernel : TWINS) {
      double[] first = gram(kernel, blocks).times(kernel, x)[0];
      for (int call = 0; call < 100; call++) {
        assertThat(gram(kernel, blocks).times(kernel, x)[0]).isEqualTo(first);
      }
    }
  }

  private static double[] allProducts(Kernel kernel, Block block, double[][] vectors) {
    Triangle sum = gram(kernel, List.of(block));
    TileProducts products = new TileProducts(kernel, vectors);
    products.add(block);
    return Matrices.flatten(
        new double[][] {
          Matrices.flatten(products.finish()), Matrices.flatten(sum.times(kernel, vectors))
        });
  }

  @ParameterizedTest
  @MethodSource("choleskySizes")
  void choleskySucceedsJustAboveTheTopEigenvalueAndFailsJustBelow(int cols) {
    double[][] a = Matrices.random(cols + 3, cols, 1.0, new Random(cols));
    double lambda = Math.pow(Matrices.lapackNorm(a), 2);
    for (Kernel kernel : TWINS) {
      Triangle m = gram(kernel, List.of(Matrices.block(a)));
      assertThat(Cholesky.succeeds(kernel, lambda * (1 + 1e-13), m)).isTrue();
      assertThat(Cholesky.succeeds(kernel, lambda * (1 - 1e-13), m)).isFalse();
      assertThat(Cholesky.succeeds(kernel, Double.NaN, m)).isFalse();
    }
  }

  static IntStream choleskySizes() {
    return IntStream.of(1, 2, 31, 63, 64, 65, 128, 129, 201, 600);
  }
}
