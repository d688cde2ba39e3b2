package dev.sigmax.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.testing.MatrixFiles;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class IdxTest {
  /** Three images of 1 × 2 unsigned bytes. */
  private static final byte[] IMAGES =
      HexFormat.of().parseHex("00000803" + "000000030000000100000002" + "0102ff000506");

  private static String file(byte[] content) {
    return MatrixFiles.write(MatrixFiles.folder().resolve("images"), content);
  }

  @Test
  void eachItemIsARowPlainOrGzippedInAnyNumberOfSplits() {
    for (byte[] content : List.of(IMAGES, MatrixFiles.gzip(IMAGES))) {
      for (int partitions = 1; partitions < 5; partitions++) {
        assertThat(Read.of(partitions, file(content)).stored())
            .isDeepEqualTo(new double[][] {{1, 2}, {255, 0}, {5, 6}});
      }
    }
  }

  @Test
  void widerTypesAreBigEndian() {
    assertThat(Read.of(1, file(HexFormat.of().parseHex("00000b0100000001" + "ff00"))).stored())
        .isDeepEqualTo(new double[][] {{-256}});
    assertThat(Read.of(1, file(HexFormat.of().parseHex("00000d0100000001" + "c0200000"))).stored())
        .isDeepEqualTo(new double[][] {{-2.5}});
  }

  @Test
  void aFileCutAtAnyByteIsRefused() {
    for (byte[] whole : List.of(IMAGES, MatrixFiles.gzip(IMAGES))) {
      for (int length = 4; length < whole.length; length++) {
        assertThat(Read.refusal(2, file(Arrays.copyOf(whole, length)))).contains("cut short");
      }
    }
  }

  @Test
  void damageDeepInAGzippedFileIsRefused() {
    byte[] large = Arrays.copyOf(HexFormat.of().parseHex("0000080100030000"), 8 + 0x30000);
    byte[] wrongSum = MatrixFiles.gzip(large);
    wrongSum[wrongSum.length - 6] ^= 1;

    assertThat(Read.refusal(3, file(wrongSum))).contains("damaged");
    assertThat(Read.refusal(3, file(MatrixFiles.gzip(Arrays.copyOf(large, 0x20000)))))
        .contains("cut short");
    assertThat(Read.refusal(3, file(MatrixFiles.gzip(Arrays.copyOf(large, 0x40000)))))
        .contains("goes on after");
  }
}
