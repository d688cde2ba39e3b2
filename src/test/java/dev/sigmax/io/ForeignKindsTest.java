package dev.sigmax.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.options.ReadOptions;
import dev.sigmax.testing.MatrixFiles;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What can't be read is refused by its name, and what only resembles it is read. */
class ForeignKindsTest {
  private static String file(String barred) {
    return MatrixFiles.text("a.txt", Read.lines(barred));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          t,v|oak,[1.5,2,3]|elm,[4,5,6]                           => vectors written as text
          c roads|p sp 3 2|a 1 2 7|a 2 3 7                        => DIMACS
          c 9th challenge|c|c by hand, 2006|p edge 3 2|e 1 2|e 2 3  => DIMACS
          % a comment|*Network kin|*Vertices 2|*Arcs|1 2 1        => Pajek
          % a triangle|3 3|2 3|1 3|1 2                            => METIS
          3 2 011|5 2 9|6 1 9 3 8|7 2 8                           => METIS
          *Vertices 2|1 "a"|2 "b"|*Edges|1 2                      => Pajek
          title|  4 1 1 2|RUA  2 2 2 0|(26I3) (40I2) (3E25.16)    => Harwell-Boeing
          @relation r|@attribute a numeric|@data|{0 1.5}          => sparse ARFF
          1 2 {'weight': 3}|2 3 {'weight': 4}                     => NetworkX
          graph [|  node [ id 1 ]|]                               => GML
          <?xml version="1.0"?>|<graphml>                         => GraphML
          version https://git-lfs.example/spec/v1|size 12         => Git LFS
          """)
  void textIsNamed(String text, String kind) {
    assertThat(Read.refusal(2, file(text))).contains(kind);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          2 2|1 2|2 1                                   => 2 2|1 2|2 1
          [1,] 1 2|[2,] 3 4                             => 1 2|3 4
          bin,x|"(0, 10]",1|"(10, 20]",2                => 1|2
          film,x|Heat (1995),1|"Up [1, 2]",2|Ran,3      => 1|2|3
          [ 1 2|] 3 4|{ 5 6                             => 1 2|3 4|5 6
          c 1 2|p 3 4                                   => 1 2|3 4
          1) 1 2|2) 3 4                                 => 1 2|3 4
          @relation r|@attribute a real|@data|1.5,2|3,4 => 1.5 2|3 4
          """)
  void whatOnlyResemblesItIsRead(String text, String rows) {
    assertThat(Read.of(2, file(text)).text()).isEqualTo(rows);
  }

  @Test
  void binaryFilesAreNamed() {
    Map.of(
            "PK\003\004" + "\0".repeat(26) + "[Content_Types].xml",
            "xlsx",
            "PK\003\004" + "\0".repeat(26) + "model/data.pkl",
            "PyTorch",
            "\200\004\225\020\0\0",
            "pickle",
            "Obj\1\4",
            "Avro",
            "2 3\noak \0\0\200?",
            "word2vec's binary")
        .forEach(
            (start, kind) -> {
              byte[] bytes = start.getBytes(StandardCharsets.ISO_8859_1);
              assertThat(
                      Read.refusal(1, MatrixFiles.write(MatrixFiles.folder().resolve("a"), bytes)))
                  .contains(kind);
            });
  }

  @Test
  void theAdviceLeadsToTheRightMatrix() {
    String nodes = file("2 2|7 1 2|9 3 4");
    Path tenX = MatrixFiles.folder();
    MatrixFiles.write(tenX.resolve("barcodes.tsv"), "AAC-1\n");
    String matrix =
        MatrixFiles.write(
            tenX.resolve("matrix.mtx"), "%%MatrixMarket matrix array real general\n1 1\n5\n");

    assertThat(Read.of(Read.options(1).with(ReadOptions.SKIP, 1), nodes).text())
        .isEqualTo("1 2|3 4");
    assertThat(
            Read.of(Read.options(1).with(ReadOptions.DROP, List.of("v")), file("n\tv|5\t[1, 2, 3]"))
                .text())
        .isEqualTo("5");
    assertThat(Read.of(1, tenX.toString()).text()).isEqualTo("5");
    assertThat(Read.of(1, tenX.toString()).notices()).singleElement().asString().contains("10x");
    assertThat(Read.refusal(Read.options(1).with(ReadOptions.FORMAT, "triplets"), matrix))
        .contains("Leave out --format");
  }

  @Test
  void vectorsAreFoundBelowTheFirstLinesAndInAForcedTable() {
    assertThat(Read.refusal(2, file("n,v|" + "1,|".repeat(30_000) + "2,\"[1, 2]\"")))
        .contains("line 30002", "vectors written as text");
    assertThat(
            Read.of(Read.options(1).with(ReadOptions.FORMAT, "table"), file("[1,2,3]|[4,5,6]"))
                .text())
        .isEqualTo("1 2 3|4 5 6");
  }
}
