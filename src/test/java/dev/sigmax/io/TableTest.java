package dev.sigmax.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.Missing;
import dev.sigmax.options.Option;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.testing.MatrixFiles;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  private static final String EXPECTED = "1.5 -2|300 0.25";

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
        "# made today||a 2nd|1.5 -2||# more|300 0.25|  |",
        "% as MATLAB has them|1.5 -2 # first|300 0.25|",
        "1.5,-2 # first, of two|300,0.25|\032",
        "1,5;-2|300;0,25",
        "1,5 -2|300 0,25",
        "1,5D0 \u22122,0D0|3,0D2 0,25D0",
        "\"1,5\",-2|300,\"0,25\"",
        "sep=;|x, in m;y|1,5;-2;|;;|300;0,25;|",
        "sep=~|1.5~-2|300~0.25",
        "x,y,|1.5,-2,|300,0.25|",
        "x,y|1.5,-2|\uFEFFx,y|300,0.25|",
        "\"x|in m\",y|1.5,-2|300,0.25|",
        " 0.15D+01 \u22122|0.3d3 0.25Q0|",
        "$1.50,(2)|\u20AC 300,25%|",
        "# Created by Octave 8|# name: A|# type: matrix|# rows: 2|# columns: 2| 1.5 -2| 300 0.25|||"
      })
  void ordinarySpellingsGiveTheSameMatrix(String text) {
    Read read = Read.of(3, file(text));
    assertThat(read.text()).isEqualTo(EXPECTED);
    assertThat(read.notices()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      ignoreLeadingAndTrailingWhitespace = true,
      textBlock =
          """
          ,a,b|0,1.5,-2|1,300,0.25                    => row names => 1
          ,0,1|0,1.5,-2|1,300,0.25                    => row names => 1
          ,2019,2020|US,1.5,-2|UK,300,0.25            => row names => 1
          `\ta\tb|0\t1.5\t-2|1\t300\t0.25`            => row names => 1
          "a" "b"|"1" 1.5 -2|"2" 300 0.25             => row names => 1
          "7" "9"|"1" 1.5 -2|"2" 300 0.25             => row names => 1
          a b|1 1.5 -2|2 300 0.25                     => row names => 1
          a,who,b|1.5,"Lee, J.",-2|300,NA,0.25        => no number => who
          a,b,when|1.5,-2,2024-01-31|300,0.25,        => no number => when
          a,b,c|1.5,-2,|300,0.25,                     => no number => c
          "say \\"a\\" b" 1.5 -2|"c" 300 0.25         => no number => 1
          Week 12, north||a,b|1.5,-2|300,0.25         => a title   =>
          Sales,|,|a,b|1.5,-2|300,0.25                => a title   =>
          Week 12|a b|1.5 -2|300 0.25                 => a title   =>
          Sales|1.5,-2|300,0.25                       => a title   =>
          userId,b|1.5,-2|300,0.25                    => like an id =>
          """)
  void whatIsLeftOutOrDoubtfulGetsANotice(String text, String notice, String leftOut) {
    Read read = Read.of(2, file(text));
    assertThat(read.text()).isEqualTo(EXPECTED);
    assertThat(read.notices()).singleElement().asString().contains(notice);
    assertThat(read.leftOut()).isEqualTo(leftOut == null ? List.of() : List.of(leftOut));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          0,1|1.5,-2|300,0.25         => 0 1|1.5 -2|300 0.25 => --header yes
          0,1|1.5,-2.0|300.0,0.25     => 1.5 -2|300 0.25     => --header no
          1,234;5|6;7                 => 1.234 5|6 7         => --decimal point
          "1,234",5|6,7               => 1234 5|6 7          => --decimal comma
          1 2|2 3|3 1                 => 1 2|2 3|3 1         => --format triplets
          from,to,w|10,20,0.5         => 10 20 0.5           => --format triplets
          a b 2|b c 2|c a 5           => 2|2|5               => use --format triplets
          src,dst,w|ann,tea,0.5       => 0.5                 => use --format triplets
          1 2 1e9|1 2 2e9|2 1 2e9     => 1 2 1.0E9|1 2 2.0E9|2 1 2.0E9 => triplets --columns 1,2
          n,a|tea,1|pie,2|Total,3     => 1|2|3               => like a total
          """)
  void aDoubtfulReadingNamesTheOptionThatSettlesIt(String text, String rows, String notice) {
    Read read = Read.of(2, file(text));
    assertThat(read.text()).isEqualTo(rows);
    assertThat(read.notices()).anyMatch(sentence -> sentence.contains(notice));
  }

  @Test
  void theUsersWordOverrulesTheDetection() {
    assertThat(read("0,1|1.5,-2|300,0.25", ReadOptions.HEADER, ReadOptions.Header.YES))
        .isEqualTo(EXPECTED);
    assertThat(read("2019,2020|1.5,2", ReadOptions.HEADER, ReadOptions.Header.NO))
        .isEqualTo("2019 2020|1.5 2");
    assertThat(read("2|1 2 3|1.5,-2|300,0.25", ReadOptions.SKIP, 2)).isEqualTo(EXPECTED);
    assertThat(read("1.5~-2|300~0.25", ReadOptions.SEPARATOR, "~")).isEqualTo(EXPECTED);
    assertThat(read("x|1,5|2,25", ReadOptions.DECIMAL, ReadOptions.Mark.COMMA))
        .isEqualTo("1.5|2.25");
    assertThat(read("1.234;5", ReadOptions.DECIMAL, ReadOptions.Mark.COMMA)).isEqualTo("1234 5");
    assertThat(read("1.234;5", ReadOptions.DECIMAL, ReadOptions.Mark.POINT)).isEqualTo("1.234 5");
  }

  private static <T> String read(String barred, Option<T> option, T value) {
    return Read.of(Read.options(2).with(option, value), file(barred)).text();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          1,2|3,NaN|5,6            => , line 2, column 2: "NaN" is not a finite number. Use --missing
          1,2|-inf,4               => , line 2, column 1: "-inf" is not a finite number. Put
          inf,2|inf,4              => , line 1, column 1: "inf" is not a finite number
          nan,nan|1,2              => , line 1, column 1: "nan" is not a finite number
          NA|1                     => , line 1, column 1: "NA" is not a number
          1.2.3|1                  => , line 1, column 1: "1.2.3" is not a number
          1,2|3,1e999              => , line 2, column 2: "1e999" is too large
          id,price|1,2||3,n/a      => , line 4, column "price": "n/a" is not a number. Use --missing zero, --missing mean, --missing drop-row or --drop price.
          n,x|bob,NA|ann,2         => , line 2, column "x": "NA" is not a number
          1,2|3,4f                 => , line 2, column 2: "4f" is not a number
          1,2|#N/A,4               => , line 2, column 1: "#N/A" is not a number
          1;2|#NV;4                => , line 2, column 1: "#NV" is not a number
          1,2|3,                   => , line 2, column 2: the cell is empty
          1\t2\t3|4\t\t6           => , line 2, column 2: the cell is empty
          1,5;2,5|3.5;4            => , line 2, column 1: "3.5" doesn't fit the decimal comma
          1;2|3;4.567              => , line 2, column 2: "4.567" may have a decimal mark or a thousands mark
          x|1,5|2,25               => , line 2: under one name, the comma may be a decimal mark
          1|2,5|3|4                => , line 2: the row has 2 cells, but the first row has 1. Give every row the same number. If the comma is
          1,2,3|4,5|7,8,9          => , line 2: the row has 2 cells, but the first row has 3
          1,2|3,4|5,6,7            => , line 3: the row has 3 cells, but the first row has 2
          a,b|1,2,3                => , line 2: the row has 3 cells, but the header has 2
          1,two|3,4                => , line 1: "two" is not a number, but others in this row are
          land,2019,2020|US,1,2    => , line 1: these may be years
          1,2|3,x|4,5|y,6|7,z      => , line 2, column 2: "x"
          1,2|3,\033[2J            => , line 2, column 2: "?[2J"
          a,1|"b,2|"c,3|d,4        => , line 2: a quote is not closed
          "a|b",1|c,2|d,x          => , line 4, column 2: "x"
          a,b|                     => : there are no rows of numbers
          a,b|c,d|e,f              => : no cell in the first lines is a number
          `# name: A|# type: sparse matrix|1 1 2` => , line 2: Octave saved no full
          `# name: A|1 2|# name: B|3 4`           => , line 3: a second variable
          """)
  void aFaultIsRefusedWithItsPlaceHoweverTheFileIsCut(String text, String message) {
    String file = file(text);
    assertThat(Read.refusal(1, file)).startsWith(file + message);
    assertThat(Read.refusal(5, file)).startsWith(file + message);
  }

  /** What the first 64 KB don't show. */
  private static String deep(String header, String usual, String odd) {
    return file(header + (usual + "|").repeat(30_000) + odd + "|" + usual);
  }

  @Test
  void aNumberDeepInAColumnOfTextIsNoticed() {
    assertThat(Read.refusal(3, deep("a,b|", "1,tea", "1,5")))
        .contains("line 2, column \"b\"", "--drop b");
    assertThat(Read.refusal(3, deep("a,b|", "1,2", "1,tea"))).contains("line 30002, column \"b\"");
    for (String header : List.of("a,b|", "")) {
      Read read =
          Read.of(
              Read.options(3).with(ReadOptions.MISSING, Missing.ZERO),
              deep(header, "1.5,", "1.5,7"));
      assertThat(read.stored()[30_000]).containsExactly(1.5, 7);
      assertThat(read.notices()).singleElement().asString().contains("30001 missing cells");
    }
  }

  @Test
  void aDecimalMarkThatShowsLateHoldsForTheWholeFile() {
    assertThat(Read.of(3, deep("", "1.234;2", "0,5;2")).stored()[0]).containsExactly(1234, 2);
    assertThat(Read.of(3, deep("", "1,234;2", "0.5;2")).stored()[0]).containsExactly(1234, 2);
    assertThat(Read.of(3, deep("", "1.234;2", "0.5;2")).notices()).isEmpty();
  }

  @Test
  void namesAreReadInAnyEncoding() {
    for (String charset : List.of("UTF-8", "UTF-16", "UTF-16LE", "windows-1252")) {
      byte[] bytes = "L\u00E4nge;\u20AC\n1;2\n".getBytes(Charset.forName(charset));
      String file = MatrixFiles.write(MatrixFiles.folder().resolve("w.csv"), bytes);
      assertThat(Read.of(2, file).names()).containsExactly("L\u00E4nge", "\u20AC");
    }
    assertThat(Read.of(1, file("# a,b|1,2")).names()).containsExactly("a", "b");
  }

  @Test
  void binaryFilesAreNamedAsSuch() {
    String binary = MatrixFiles.write(MatrixFiles.folder().resolve("b.bin"), new byte[] {7, 0, 9});
    assertThat(Read.refusal(1, binary)).contains("binary data");
    assertThat(Read.refusal(1, file("MATLAB 5.0 MAT-file"))).contains("a MAT-file");
    assertThat(Read.of(1, file("PAR1,ORC|1,2")).text()).isEqualTo("1 2");
  }
}
