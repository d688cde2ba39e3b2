package dev.sigmax.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.matrix.Refusal;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Any matrix, in any format, cut into splits anywhere, reads back equal. */
class RoundTripTest {
  private static List<String> inEveryFormat(double[][] a, Random random) {
    String separator = List.of(",", "\t", " ", " , ", ";", "  \t").get(random.nextInt(6));
    String lineEnd = List.of("\n", "\r\n", "\r", "\n\n").get(random.nextInt(4));
    String table = MatrixFiles.table(a, separator, lineEnd) + (random.nextBoolean() ? lineEnd : "");
    String array =
        "%%MatrixMarket matrix array real general\n"
            + a.length
            + " "
            + a[0].length
            + "\n"
            + MatrixFiles.table(Matrices.transpose(a), lineEnd, lineEnd);
    return List.of(
        MatrixFiles.text("a.txt", table),
        MatrixFiles.text("array.mtx", array),
        MatrixFiles.coordinates(a, random),
        MatrixFiles.npy(a, false),
        MatrixFiles.npy(a, true));
  }

  private static double[][] nonzeroRows(double[][] a) {
    return Arrays.stream(a).filter(row -> Matrices.length(row) > 0).toArray(double[][]::new);
  }

  private static void assertReadsBack(double[][] a, int partitions, Random random) {
    for (String file : inEveryFormat(a, random)) {
      Read read = Read.of(partitions, file);
      assertThat(nonzeroRows(read.stored())).as(file).isDeepEqualTo(nonzeroRows(a));
      assertThat(read.rows()).isEqualTo(a.length);
    }
  }

  @Property(tries = 25, seed = "1")
  void smallMatrices(
      @ForAll @IntRange(min = 1, max = 12) int rows,
      @ForAll @IntRange(min = 1, max = 12) int cols,
      @ForAll @IntRange(min = 1, max = 11) int partitions,
      @ForAll long seed) {
    Random random = new Random(seed);
    assertReadsBack(Matrices.random(rows, cols, random.nextDouble(), random), partitions, random);
  }

  @Example
  void aMatrixOfSeveralBlocks() {
    Random random = new Random(2);
    assertReadsBack(Matrices.random(30_000, 40, 0.5, random), 2, random);
  }

  @Example
  void aCutAtEveryByte() {
    String text = "a,b\r\n1,2\r\n\r\n3,4\r5,6\n7,8";
    assertThat(Read.of(text.length(), MatrixFiles.text("a.csv", text)).stored())
        .isDeepEqualTo(new double[][] {{1, 2}, {3, 4}, {5, 6}, {7, 8}});
  }

  @Property(tries = 40, seed = "3")
  void damageGivesAMatrixOrARefusalThatNamesTheFile(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    for (String file : inEveryFormat(Matrices.random(3, 2, 0.8, random), random)) {
      byte[] bytes = Files.readAllBytes(Path.of(file));
      bytes[random.nextInt(bytes.length)] =
          (byte) (random.nextBoolean() ? random.nextInt() : '0' + random.nextInt(10));
      Files.write(
          Path.of(file),
          random.nextInt(3) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
      try {
        assertThat(Arrays.stream(Matrices.flatten(Read.of(2, file).stored())))
            .allMatch(Double::isFinite);
      } catch (Refusal refusal) {
        assertThat(refusal).hasMessageStartingWith(file);
      }
    }
  }
}
