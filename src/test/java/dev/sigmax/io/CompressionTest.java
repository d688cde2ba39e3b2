package dev.sigmax.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.kernel.block.Block;
import dev.sigmax.testing.Archives;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** gzip and bzip2. */
class CompressionTest {
  private static final double[][] MATRIX = Matrices.random(9_000, 3, 1.0, new Random(1));
  private static final byte[] TEXT =
      ("a,b,c\n" + MatrixFiles.table(MATRIX, ",", "\r\n")).getBytes(StandardCharsets.UTF_8);

  private static String file(byte[] content) {
    return MatrixFiles.write(MatrixFiles.folder().resolve("a.csv"), content);
  }

  private static byte[] inTwoStreams(UnaryOperator<byte[]> packer) {
    return Archives.joined(
        packer.apply(Arrays.copyOf(TEXT, 250_001)),
        packer.apply(new byte[0]),
        packer.apply(Arrays.copyOfRange(TEXT, 250_001, TEXT.length)));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 40})
  @Tag("slow")
  void bzip2IsReadOnceAndInParallel(int partitions) {
    for (byte[] packed : List.of(Archives.bzip2(TEXT), inTwoStreams(Archives::bzip2))) {
      List<Integer> openings = new ArrayList<>();
      double[][] rows =
          Read.with(
              Read.options(partitions),
              List.of(file(packed)),
              (source, notes) -> {
                openings.add(source.partitions());
                List<Block> blocks = source.blocks().collect();
                return source.confirm().map(count -> Matrices.rowsOf(blocks));
              });
      assertThat(rows).isDeepEqualTo(MATRIX);
      assertThat(openings).containsExactly(partitions);
    }
  }

  @Test
  void joinedGzipFilesAreReadWhole() {
    assertThat(Read.of(3, file(inTwoStreams(MatrixFiles::gzip))).stored()).isDeepEqualTo(MATRIX);
  }

  @Test
  void zerosMayFollowAGzipFileButNotStandWithinIt() {
    byte[] packed = inTwoStreams(MatrixFiles::gzip);

    assertThat(Read.of(1, file(Archives.joined(packed, new byte[20_000]))).stored())
        .isDeepEqualTo(MATRIX);
    assertThat(Read.refusal(1, file(Archives.joined(packed, new byte[9], packed))))
        .contains("damaged");
    assertThat(Read.refusal(1, file(Archives.joined(packed, TEXT)))).contains("damaged");
  }

  @Property(tries = 12, seed = "1")
  void damageNeverGivesOtherNumbers(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] packed = inTwoStreams(random.nextBoolean() ? Archives::bzip2 : MatrixFiles::gzip);
    int at = packed.length / 10 + random.nextInt(packed.length * 8 / 10);
    packed[at] ^= (byte) (1 << random.nextInt(8));
    String file = file(random.nextBoolean() ? packed : Arrays.copyOf(packed, at));
    assertThat(Read.refusal(5, file)).startsWith(file);
  }

  @Test
  @Tag("slow")
  void aDamagedMarkBetweenTwoStreamsLosesNoRows() {
    byte[] first = Archives.bzip2("1,2\n".repeat(400_000).getBytes(StandardCharsets.UTF_8));
    byte[] second = Archives.bzip2(TEXT);
    second[5] ^= 1;
    assertThat(Read.refusal(4, file(Archives.joined(first, first, second)))).contains("damaged");
  }
}
