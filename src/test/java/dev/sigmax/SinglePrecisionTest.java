package dev.sigmax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sigmax.kernel.gram.FloatGram;
import dev.sigmax.testing.LocalSpark;
import dev.sigmax.testing.MatrixFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Dense matrices that are large enough for AᵀA to be formed in single precision. */
class SinglePrecisionTest {
  private static final int N = 1024;
  private static final int COPIES = 64;

  @BeforeEach
  void needsTheVectorKernel() {
    assumeTrue(FloatGram.isFaster());
  }

  /**
   * The rows of Sylvester's Hadamard matrix over 32, times the values; 64 times over, with either
   * sign in turn. So each column's mean is 0, and the singular values are exactly eight times
   * those.
   */
  private static SpectralNorm of(IntToDoubleFunction value) {
    ByteBuffer data = ByteBuffer.allocate(2 * N * N * Double.BYTES);
    for (int at = 0; at < 2 * N * N; at++) {
      int row = at / N % N;
      data.putDouble(
          ((Integer.bitCount(row & at % N) + at / N / N) % 2 == 0 ? 1 : -1)
              * value.applyAsDouble(row)
              / 32);
    }
    String file = MatrixFiles.npy("'>f8'", false, "(" + 2 * N + ", " + N + ")", data.array());
    Path folder = MatrixFiles.folder();
    for (int copy = 0; copy < COPIES / 2; copy++) {
      Path link = folder.resolve(copy + ".npy");
      assertDoesNotThrow(() -> Files.createLink(link, Path.of(file)));
    }
    return SpectralNorm.ofFiles(LocalSpark.get(), folder.toString()).route(Route.GRAM);
  }

  private static double falling(int j) {
    return Math.PI / (1 + j / 7.0);
  }

  @Test
  void aGapLetsOneMorePassGiveAllTheDigits() {
    SpectralNorm matrix = of(SinglePrecisionTest::falling);
    NormResult norm = matrix.estimate();
    assertThat(norm.passes()).isEqualTo(2);
    assertThat(norm.proved()).isTrue();
    assertThat(8 * Math.PI)
        .isBetween(norm.lower(), norm.upper())
        .isCloseTo(norm.norm(), withinPercentage(1e-12));
    assertThat(norm.upper() / norm.lower()).isLessThan(1 + 1e-10);
    assertThat(norm.vector()[5]).isCloseTo(1.0 / 32, within(1e-11));
    assertThat(norm.method()).isEqualTo("cbfgs");
    assertThat(matrix.explain().expectedPasses()).isEqualTo(2);
    SvdResult top = matrix.center(true).top(10);
    assertThat(top.run().passes()).isEqualTo(2);
    for (int j = 0; j < 10; j++) {
      assertThat(8 * falling(j))
          .isBetween(top.lower()[j], top.upper()[j])
          .isCloseTo(top.values()[j], withinPercentage(1e-11));
    }
    assertThat(top.remainderUpper()).isBetween(8 * falling(10), 8.1 * falling(10));
  }

  /** Success takes two passes too, so only the sums that it saves show which it was. */
  @Test
  @Tag("slow")
  void withoutAGapTheRunFallsBackToDoublePrecision() throws IOException {
    Path saved = MatrixFiles.folder();
    NormResult norm =
        of(j -> j < 100 ? Math.E - j * 1e-9 : 1)
            .tolerance(1e-9)
            .checkpoint(saved.toString(), Duration.ofHours(1))
            .estimate();

    assertThat(norm.converged() && norm.proved()).isTrue();
    assertThat(8 * Math.E).isBetween(norm.lower(), norm.upper());
    assertThat(norm.passes()).isEqualTo(2);
    assertThat(sumsIn(saved))
        .containsExactlyInAnyOrder("gram-matrix-in-single-precision", "gram-matrix");
  }

  private static List<String> sumsIn(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.map(file -> file.getFileName().toString())
          .filter(name -> name.startsWith("gram-matrix"))
          .toList();
    }
  }

  @Test
  @Tag("slow")
  void aCheckpointSavesTheFirstPassAndKeepsTheBits() throws IOException {
    Path saved = MatrixFiles.folder();
    SpectralNorm matrix = of(SinglePrecisionTest::falling).center(true);
    NormResult plain = matrix.estimate();
    matrix.checkpoint(saved.toString(), Duration.ZERO).estimate();
    NormResult resumed = matrix.estimate();
    assertThat(resumed).hasToString(plain.toString());
    assertThat(resumed.passes()).isEqualTo(1);
    assertThat(sumsIn(saved)).containsExactly("gram-matrix-in-single-precision-and-means");
  }

  @Test
  @Tag("slow")
  void theTopValuesDependOnNeitherTheMethodNorTheStart() {
    SvdResult plain = of(SinglePrecisionTest::falling).top(2);
    SvdResult other =
        of(SinglePrecisionTest::falling).method("lanczos").start(new double[] {1}).top(2);

    assertThat(other.upper()).isEqualTo(plain.upper());
    assertThat(other.run().passes()).isEqualTo(plain.run().passes());
  }
}
