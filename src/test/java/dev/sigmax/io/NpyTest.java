package dev.sigmax.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NpyTest {
  @ParameterizedTest
  @CsvSource({
    ">f8, c004000000000000, -2.5",
    "<f2, 00c1, -2.5",
    ">f2, 0001, 5.9604644775390625E-8",
    "<f16, 00000000000000a000c0aabbccddeeff, -2.5",
    "<f12, 000000000000000000001234, 0",
    "<f4, 000020c0, -2.5",
    "<i8, feffffffffffffff, -2",
    ">i4, fffffffe, -2",
    "<i2, 00ff, -256",
    "|i1, fe, -2",
    "<u8, 00f8ffffffffffff, 18446744073709549568",
    "<u4, feffffff, 4294967294",
    ">u2, ff00, 65280",
    "|u1, fe, 254",
    "|b1, 01, 1"
  })
  void everyRealTypeIsRead(String type, String hex, double value) {
    String file =
        MatrixFiles.npy("'" + type + "'", false, "(2L,)", HexFormat.of().parseHex(hex + hex));
    assertThat(Read.of(1, file).stored()).isDeepEqualTo(new double[][] {{value}, {value}});
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          '<f8'          => (2, 2)                    => 31 => cut short: the header promises 32 bytes
          '<f8'          => (99999999999, 9999999999) => 8  => cut short
          '<f8'          => (1, 1)                    => 16 => goes on after its array
          '<f8'          => (1, 1, 1)                 => 8  => has 3 dimensions
          '<f8'          => (0, 3)                    => 0  => no rows of numbers
          '<f8'          => oops                      => 8  => header is damaged
          '|O'           => (1,)                      => 8  => never unpickled
          '<U4'          => (1,)                      => 16 => elements of type "U4"
          [('x', '<f8')] => (1,)                      => 8  => holds records
          """)
  void aFileThatHoldsNoRealMatrixIsRefused(String descr, String shape, int bytes, String message) {
    String file = MatrixFiles.npy(descr, false, shape, new byte[bytes]);
    assertThat(Read.refusal(1, file)).startsWith(file).contains(message);
  }

  @Test
  void anotherProcessorsLongDoubleIsRefused() {
    String quadruple =
        MatrixFiles.npy(
            "'<f16'", false, "(1,)", HexFormat.of().parseHex("00".repeat(13) + "80ff3f"));
    assertThat(Read.refusal(1, quadruple)).contains("not x86's");
  }

  @Test
  void aWideArrayInFortranOrderIsGatheredByAShuffle() {
    double[][] a = Matrices.random(3, 9000, 1.0, new Random(1));
    assertThat(Read.of(4, MatrixFiles.npy(a, true)).stored()).isDeepEqualTo(a);
  }

  @Test
  void aCellThatIsNotFiniteIsNamed() {
    double[][] a = {{1, 2}, {3, 4}, {5, Double.NEGATIVE_INFINITY}, {Double.NaN, 8}};
    for (boolean fortran : new boolean[] {false, true}) {
      String file = MatrixFiles.npy(a, fortran);
      assertThat(Read.refusal(4, file)).startsWith(file + ", row 3, column 2: -Infinity is not");
    }
  }
}
