package dev.sigmax.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.options.ReadOptions;
import dev.sigmax.testing.Archives;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NpzTest {
  private static final String A = MatrixFiles.npy(new double[][] {{1, 2}, {3, 4}}, true);

  private static String sparse(Map<String, String> members, Map<String, String> places) {
    members.putAll(places);
    return Archives.npz(members, false);
  }

  @Test
  void severalArraysNeedAName() {
    String file = Archives.npz(Map.of("a", A, "b", Archives.ints(7)), true);
    assertThat(Read.refusal(1, file)).contains("\"a\", \"b\"", "--array");
    assertThat(Read.of(Read.options(2).with(ReadOptions.ARRAY, "a"), file).text())
        .isEqualTo("1 2|3 4");
    assertThat(Read.refusal(Read.options(2).with(ReadOptions.ARRAY, "c"), file))
        .contains("no array \"c\"");
  }

  @Test
  void coordinatesBlocksAndDiagonalsArePlacedAsSciPyDoes() {
    String coo =
        sparse(
            Archives.scipy("coo", 2, 2, "(3,)", 1, 2, 3),
            Map.of("row", Archives.ints(1, 0, 1), "col", Archives.ints(0, 1, 0)));
    String bsr =
        sparse(
            Archives.scipy("bsr", 2, 4, "(1, 2, 2)", 1, 2, 3, 4),
            Map.of("indptr", Archives.ints(0, 1), "indices", Archives.ints(1)));
    String dia =
        sparse(
            Archives.scipy("dia", 3, 3, "(2, 3)", 1, 2, 3, 4, 5, 6),
            Map.of("offsets", Archives.ints(1, -1)));
    assertThat(Read.of(3, coo).text()).isEqualTo("0 2|4 0");
    assertThat(Read.of(3, bsr).text()).isEqualTo("0 0 1 2|0 0 3 4");
    assertThat(Read.of(3, dia).text()).isEqualTo("0 2 0|4 0 3|0 5 0");
  }

  @Property(tries = 12, seed = "2")
  void compressedRowsMayBeEmptyUnsortedOrRepeatAColumnWhereverTheyAreCut(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] a = new double[12][5];
    int[] starts = new int[a.length + 1];
    Arrays.setAll(
        starts, row -> row == 0 ? 0 : starts[row - 1] + (row == 5 ? 30 : random.nextInt(4)));
    int[] columns = random.ints(starts[a.length], 0, 5).toArray();
    double[] values = random.doubles(columns.length, 1, 2).toArray();
    for (int row = 0; row < a.length; row++) {
      for (int k = starts[row]; k < starts[row + 1]; k++) {
        a[row][columns[k]] += values[k];
      }
    }
    String file =
        sparse(
            Archives.scipy("csr", a.length, 5, "(" + values.length + ",)", values),
            Map.of("indptr", Archives.ints(starts), "indices", Archives.ints(columns)));

    assertThat(Read.of(1 + random.nextInt(9), file).stored())
        .isDeepEqualTo(
            Arrays.stream(a).filter(row -> Arrays.stream(row).sum() > 0).toArray(double[][]::new));
  }

  @ParameterizedTest
  @CsvSource({
    "0 1 2, 0 2",
    "0 1 2, 0 -1",
    "0 1 1, 0 1",
    "1 1 2, 0 1",
    "0 3 2, 0 1",
    "0 2, 0 1",
    "0 1 2, 0"
  })
  void indicesThatDoNotFitAreRefused(String pointers, String indices) {
    Function<String, String> ints =
        text -> Archives.ints(Arrays.stream(text.split(" ")).mapToInt(Integer::parseInt).toArray());
    String file =
        sparse(
            Archives.scipy("csr", 2, 2, "(2,)", 1, 2),
            Map.of("indptr", ints.apply(pointers), "indices", ints.apply(indices)));
    assertThat(Read.refusal(2, file)).startsWith(file).contains("don't fit together");
  }

  @ParameterizedTest
  @CsvSource({"false, 1 0 1 0 1 0", "true, 1 0 0 1 1 0"})
  void coordinatesMayBeOneArray(boolean fortran, String indices) {
    ByteBuffer bytes = ByteBuffer.allocate(6);
    Stream.of(indices.split(" ")).map(Byte::valueOf).forEach(bytes::put);
    Map<String, String> members = Archives.scipy("coo", 2, 2, "(3,)", 1, 2, 3);
    members.put("coords", MatrixFiles.npy("'|i1'", fortran, "(2, 3)", bytes.array()));

    assertThat(Read.of(2, Archives.npz(members, false)).text()).isEqualTo("0 2|4 0");
    assertThat(Read.of(2, Archives.npz(members, true)).text()).isEqualTo("0 2|4 0");
  }

  @Property(tries = 40, seed = "1")
  @Tag("slow")
  void aFlippedBitInAStoredMemberNeverGivesOtherNumbers(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] a = Matrices.random(5 + random.nextInt(300), 70, 0.9, random);
    String sound =
        random.nextBoolean()
            ? Archives.npz(Map.of("a", MatrixFiles.npy(a, random.nextBoolean())), false)
            : Archives.compressedSparse(a, random.nextBoolean(), false);
    byte[] bytes = MatrixFiles.bytes(sound);
    bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
    String damaged = MatrixFiles.write(MatrixFiles.folder().resolve("a.npz"), bytes);
    int partitions = 1 + random.nextInt(5);

    // The bit may be in a date, or in another field that doesn't matter.
    String intact = Read.refusal(partitions, damaged) == null ? damaged : sound;

    assertThat(Read.of(partitions, intact).stored()).isDeepEqualTo(a);
  }

  @Test
  void objectsAndOtherArchivesAreRefused() {
    String objects =
        Archives.npz(Map.of("o", MatrixFiles.npy("'|O'", false, "(1,)", new byte[9])), true);
    assertThat(Read.refusal(1, objects)).contains("array \"o\"", "never unpickled");
    String cut =
        MatrixFiles.write(
            MatrixFiles.folder().resolve("a.npz"), Arrays.copyOf(MatrixFiles.bytes(objects), 70));
    assertThat(Read.refusal(1, cut)).contains("damaged or cut short");
  }
}
