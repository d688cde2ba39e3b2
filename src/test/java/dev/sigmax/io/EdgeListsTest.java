package dev.sigmax.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.testing.Frames;
import dev.sigmax.testing.MatrixFiles;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Lists of edges as spreadsheets, Gephi and lakes hold them. */
class EdgeListsTest {
  private static final Options TRIPLETS = Read.options(2).with(ReadOptions.FORMAT, "triplets");

  private static String file(String barred) {
    return MatrixFiles.text("a.csv", Read.lines(barred));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          id,source,target,weight|7,1,1,1.5|8,1,2,2|9,2,2,3               => 1.5 2|0 3
          weight,dst,src|1.5,1,1|2,2,1|3,2,2                              => 1.5 2|0 3
          Trips in May||from,to,weight|1,1,1.5|1,2,2|2,2,3                => 1.5 2|0 3
          sep=;|from;to;weight|1;1;1,5|1;2;2|2;2;3                        => 1.5 2|0 3
          from;to;weight|a;a;1,5|;;|a;b;2|b;b;3|;;                        => 1.5 2|0 3
          Source,Target,Type,Weight|1,2,Undirected,2|2,2,Undirected,3     => 0 2|2 3
          Source,Target,Type,Weight|1,2,Directed,2|2,1,Directed,3         => 0 2|3 0
          """)
  void theHeaderAndTheDialectAreUsed(String text, String rows) {
    assertThat(Read.of(TRIPLETS, file(text)).text()).isEqualTo(rows);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Vectors of May||n,v|1,\"[2, 3]\"|4,\"[5, 6]\"", "sep=;|n;v|1;[2, 3]|;|4;[5, 6]"})
  void tablesWithVectorsTakeTheSameDialects(String text) {
    assertThat(Read.of(2, file(text)).text()).isEqualTo("1 2 3|4 5 6");
  }

  @Test
  void edgesOfBothTypesAreRefused() {
    assertThat(Read.refusal(TRIPLETS, file("Source,Target,Type|1,2,Directed|2,3,Undirected")))
        .contains("line 3", "directed");
  }

  @Test
  void parquetTripletsLoseNoFile() {
    String written =
        Frames.write(Frames.session().sql("SELECT 1 AS src, 2 AS dst, 5D AS weight"), "parquet");
    byte[] bytes = MatrixFiles.bytes(written);
    String hidden = MatrixFiles.write(MatrixFiles.folder().resolve("_late.parquet"), bytes);
    Arrays.fill(bytes, 4, 24, (byte) -1);
    String damaged = MatrixFiles.write(MatrixFiles.folder().resolve("bad.parquet"), bytes);

    assertThat(Read.of(TRIPLETS, written, hidden).text()).isEqualTo("10");
    Frames.session().conf().set("spark.sql.files.ignoreCorruptFiles", true);
    try {
      assertThat(Read.refusal(TRIPLETS, written, damaged)).contains("bad.parquet");
    } finally {
      Frames.session().conf().unset("spark.sql.files.ignoreCorruptFiles");
    }
  }
}
