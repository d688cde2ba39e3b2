package dev.sigmax.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.testing.MatrixFiles;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  private static final double[][] EXPECTED = {{1.5, -2}, {300, 0.25}};

  private static String file(String barred) {
    return MatrixFiles.text("t.csv", Read.lines(barred));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5,-2|300,.25",
        "x,y|+1.5,-2.|3e2,2.5E-1|",
        "\uFEFF1.5,-2|300,0.25|",
        "\uFEFF\"a, b\",\"say \"\"c\"\"\"|\"1.5\",\"-2\"|300,0.25|",
        "first one\tsecond, too|1.5\t-2|300\t0.25|",
        "x y|1.5\t-2|300\t0.25|",
        "x\ty|1.5 -2|300 0.25|",
        "  1.5   -2  |  300\t0.25|",
        "1.5,\t-2|300,\t0.25|",
        "# made today||a 2nd|1.5 -2||# more|300 0.25|  |"
      })
  void ordinarySpellingsGiveTheSameMatrix(String text) {
    Read read = Read.of(3, file(text));
    assertThat(read.stored()).isDeepEqualTo(EXPECTED);
    assertThat(read.notices()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",a,b|0,1.5,-2|1,300,0.25|",
        ",a,b|#one,1.5,-2|#two,300,0.25|",
        ",0,1|0,1.5,-2|1,300,0.25|",
        "\ta\tb|0\t1.5\t-2|1\t300\t0.25|",
        "\"a\" \"b\"|\"1\" 1.5 -2|\"2\" 300 0.25|"
      })
  void rowNamesAreLeftOutWithANotice(String text) {
    Read read = Read.of(2, file(text));
    assertThat(read.stored()).isDeepEqualTo(EXPECTED);
    assertThat(read.notices()).singleElement().asString().contains("row names");
  }

  @Test
  void aHeaderOfNumbersNeedsTheUsersWord() {
    String file = file("0,1|1.5,-2|300,0.25|");
    ReadOptions header = new ReadOptions(Optional.empty(), Optional.of(true), OptionalInt.empty());

    assertThat(Read.of(1, file).notices()).singleElement().asString().contains("--header yes");
    assertThat(Read.of(header, file).stored()).isDeepEqualTo(EXPECTED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          1,2|3,NaN|5,6            => , line 2, column 2: "NaN" is not a finite number. Put
          1,2|-inf,4               => , line 2, column 1: "-inf" is not a finite number
          nan,nan|1,2              => , line 1, column 1: "nan" is not a finite number
          NA|1                     => , line 1, column 1: "NA" is not a number
          1.2.3|1                  => , line 1, column 1: "1.2.3" is not a number
          1,2|3,1e999              => , line 2, column 2: "1e999" is too large
          id,price|1,2||3,n/a      => , line 4, column "price": "n/a" is not a number
          1,2|3,4f                 => , line 2, column 2: "4f" is not a number
          1,2|#N/A,4               => , line 2, column 1: "#N/A" is not a number
          1;2|#NV;4                => , line 2, column 1: "#NV" is not a number
          1,2|3,                   => , line 2, column 2: the cell is empty
          1\t2\t3|4\t\t6           => , line 2, column 2: the cell is empty
          1,5;2|3;4                => , line 1, column 1: "1,5" is not a number
          1,2,3|4,5|7,8,9          => , line 2: the row has 2 cells, but the first row has 3
          1,2|3,4|5,6,7            => , line 3: the row has 3 cells, but the first row has 2
          a,b|1,2,3                => , line 2: the row has 3 cells, but the header has 2
          1,two|3,4                => , line 1: "two" is not a number, but others in this row are
          1,2|3,x|4,5|y,6|7,z      => , line 2, column 2: "x"
          1,2|3,\033[2J            => , line 2, column 2: "?[2J"
          a,b|                     => : there are no rows of numbers
          """)
  void aFaultIsRefusedWithItsPlaceHoweverTheFileIsCut(String text, String message) {
    String file = file(text);
    assertThat(Read.refusal(1, file)).startsWith(file + message);
    assertThat(Read.refusal(5, file)).startsWith(file + message);
  }

  @Test
  void otherEncodingsAndBinaryFilesAreNamedAsSuch() {
    String wide =
        MatrixFiles.write(
            MatrixFiles.folder().resolve("w.csv"), "1,2\n".getBytes(StandardCharsets.UTF_16));
    String binary = MatrixFiles.write(MatrixFiles.folder().resolve("b.bin"), new byte[] {7, 0, 9});

    assertThat(Read.refusal(1, wide)).contains("UTF-16");
    assertThat(Read.refusal(1, binary)).contains("binary data");
  }
}
