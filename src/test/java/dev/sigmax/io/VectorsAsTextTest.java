package dev.sigmax.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.FileOptions;
import dev.sigmax.NormResult;
import dev.sigmax.SpectralNorm;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.testing.Containers;
import dev.sigmax.testing.Frames;
import dev.sigmax.testing.MatrixFiles;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Word vectors, vectors in cells, JSON, and edge lists that are no tables of numbers. */
class VectorsAsTextTest {
  private static String file(String barred) {
    return MatrixFiles.text("a.txt", Read.lines(barred.replace("TAB", "\t")));
  }

  private static Options options(int partitions, String format) {
    return format.equals("-")
        ? Read.options(partitions)
        : Read.options(partitions).with(ReadOptions.FORMAT, format);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          2 3|7 1 2 3|9 4 5 6                                        => -        => 1 2 3|4 5 6
          `4 2|" 1 2|# 3 4|  5 6|new york 10 7 8 `                   => word2vec => 1 2|3 4|5 6|7 8
          oak 1 2 3 4|1999 5 6 7 8|elm 0 0 0 1|                      => word2vec => 1 2 3 4|5 6 7 8|0 0 0 1
          oak 1.5 2 3 4|1999 5 6 7 8|elm 0 0 0 1|                    => -        => 1.5 2 3 4|5 6 7 8|0 0 0 1
          [1.0,2.0,3.0]|[4.0,5.0,6.0]                                => -        => 1 2 3|4 5 6
          (1.0, 2.0, 3.0)|(4.0, 5.0, 6.0)                            => -        => 1 2 3|4 5 6
          (1.0,[1.0,2.0,3.0])|(0.0,(3,[1],[5.0]))                    => -        => 1 2 3|0 5 0
          (4,[0,3],[1.5,2.5])|(4,[],[])|[1,2,3,4]                    => -        => 1.5 0 0 2.5|0 0 0 0|1 2 3 4
          [[ 1.  2.  3.]| [ 4.  5.  6.]]                             => -        => 1 2 3|4 5 6
          DenseVector([1.0, 2.0])|SparseVector(2, {1: 5.0})          => -        => 1 2|0 5
          array([1., 2.], dtype=float32)|[np.float32(3.0), np.int64(4)] => -     => 1 2|3 4
          tTABv|oakTAB[1, 2, 3]|elmTAB[4, 5, 6]                      => -        => 1 2 3|4 5 6
          ,t,n,v|0,oak,5,"[ 1.5 | -2. ]"|1,elm,7,"[1. 2.]"           => -        => 5 1.5 -2|7 1 2
          n;v|5;{1,2}|7;{3,4}                                        => -        => 5 1 2|7 3 4
          [[1.5, 2, 3], [4, 5, 6]]                                   => -        => 1.5 2 3|4 5 6
          [| [|  1.5,|  2|  ]|]                                      => -        => 1.5 2
          {"id": "a", "v": [1, 2]}|{"v": [4, 5], "id": "b"}          => -        => 1 2|4 5
          {"t":"[9]","v":[-1e2, 2],"w":[3]}|{"w":[ 6 ],"v":[4,  5],"t":""} => -   => -100 2 3|4 5 6
          [{"a": 1, "s": {"b": 2, "tags": ["x"]}}]                   => -        => 1 2
          {| "a": 1|}|{| "a": 2|}                                    => -        => 1|2
          {"f":{"type":1,"values":[1,2]}}|{"f":{"type":0,"size":2,"indices":[1],"values":[5]}} => - => 1 2|0 5
          MatrixEntry(0,0,1.5)|MatrixEntry(1,1,2.5)                  => -        => 1.5 0|0 2.5
          % sym unweighted|1 2                                       => -        => 0 1|1 0
          1 2 {'weight': 3, 'c': 'red'}|2 3 {}                       => triplets => 3 0|0 1
          source,target|b c,a|a,b c|#x,a                             => triplets => 1 0|0 1|1 0
          # names|bTABaTAB2|aTAB7TAB3                                => triplets => 3 0|0 2
          """)
  void theMatrixIsTheSameWhereverTheFileIsCut(String text, String format, String rows) {
    for (int partitions : new int[] {1, 5}) {
      assertThat(Read.of(options(partitions, format), file(text)).text()).isEqualTo(rows);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          tree 1 2 3 4|1999 5 6 7 8|elm 0 0 0 1|     => -        => --header
          2 3|a 1 2 3|b 4 5                          => -        => line 3: the line has a token and 2 numbers, and not 3
          2 2|a 1 2|b 0.5 4 5                        => word2vec => line 3: the line has a token and 3 numbers
          v|[1. 2. ... 8. 9.]                        => -        => line 2, column "v": the vector was shortened
          [1, 2]|[1, 2, 3]                           => -        => line 2, its vector: there are 3 numbers here, but 2
          [1, 2]|[1, 2                               => -        => line 2: this is no whole vector
          (2,[0,5],[1.0,2.0])                        => -        => indices don't ascend within its size
          {"v": [1, 2]}|{"v": [1, 2]}|{"v": [1,      => -        => line 3: this is no valid JSON
          {"v": [1, 2]}|{"w": "x"}                   => -        => line 2, column "v": the value is null
          {"v": [1, 2]}|{"v": "x"}                   => -        => line 2, column "v": this is no number
          {"v": [[1, 2]]}|{"v": [[3, 4]]}            => -        => arrays inside the array
          {"a": {"0": 1, "1": 2}, "b": {"0": 3}}     => -        => one object, and not rows
          [[1, 2]]|[[3, 4]]                          => -        => goes on after its array
          a b 1|b c 2|c d e 3                        => triplets => line 3
          weight,from_,till|1,a,b|2,b,c              => triplets => column "weight": by its name it holds values
          1 2 {}|2 3 {'weight': 'heavy'}             => triplets => line 2
          """)
  void faultsAreNamed(String text, String format, String message) {
    assertThat(Read.refusal(options(2, format), file(text))).contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          9 2|a 1 2|b 3 4                            => -        => promises 9 vectors, but there are 2
          v,n_tokens|"[0.1, 0.2]",20|"[0.3, 0.1]",31 => -        => "n_tokens" outweighs the vectors
          {"v": [0.1], "n": 9}|{"v": [0.2], "n": 8}  => -        => "n" outweighs the vectors
          (1.0,[1.0,2.0])                            => -        => labels are no part
          oak elm|elm ash                            => triplets => "oak", "elm", was read as an edge
          oak elm 1700000000|elm ash 1700000060      => triplets => column 3 looks like times
          user,item,date|a,b,3|b,c,4                 => triplets => column "date" looks like times
          user,item,age|a,b,3|b,c,4                  => triplets => column "age" was read as the weights
          """)
  void guessesAreSaid(String text, String format, String notice) {
    assertThat(Read.of(options(2, format), file(text)).notices())
        .anyMatch(said -> said.contains(notice));
  }

  @Test
  void numbersThatTheFirstRowsLackedAreNeverLeftOutInSilence() {
    assertThat(Read.refusal(2, file("{\"v\": [1, 2]}|".repeat(200) + "{\"v\": [1, 2], \"w\": 3}")))
        .contains("line 201, column \"w\"", "none in the first rows");
    assertThat(Read.refusal(2, file("v,w|" + "\"[1, 2]\",|".repeat(200) + "\"[1, 2]\",3")))
        .contains("line 202, column \"w\"", "none in the first rows");
  }

  @Test
  void tripletsComeFromParquetAndFromADatasetWithAllTheirBits() {
    Dataset<Row> edges =
        Frames.session()
            .sql(
                "SELECT * FROM VALUES (1L, 9007199254740993L, 3, 'x'), (2L, 9007199254740992L, 4,"
                    + " 'y') AS t(src, dst, w, kind)");
    FileOptions named =
        new FileOptions().format("triplets").columns("kind", "src").undirected(true);

    for (String format : List.of("parquet", "orc")) {
      Read read = Read.of(options(2, "triplets"), Frames.write(edges, format));
      assertThat(read.text()).isEqualTo("0 3|4 0");
      assertThat(read.names()).containsExactly("9007199254740992", "9007199254740993");
      assertThat(read.leftOut()).containsExactly("kind");
    }
    assertThat(
            Read.refusal(
                options(2, "triplets"), Containers.arrow(new double[][] {{1, 2}}, false, 1)))
        .contains("its format is arrow");
    NormResult result = SpectralNorm.of(edges, named).estimate();
    assertThat(result.columnNames()).containsExactly("1", "2", "x", "y");
    assertThat(result.norm()).isCloseTo(1, within(1e-14));
  }

  @Test
  void weightsAreNeitherPandasIndexNorLostWithAPartThatLacksThem() {
    Dataset<Row> edges = Frames.session().sql("SELECT * FROM VALUES (1, 2, 7), (2, 1, 9)");
    String indexed = Frames.write(edges.toDF("src", "dst", "__index_level_0__"), "parquet");
    String bare = MatrixFiles.folder().resolve("edges").toString();
    edges.toDF("src", "dst", "w").drop("w").write().parquet(bare);
    edges.toDF("src", "dst", "w").write().mode("append").parquet(bare);

    assertThat(Read.of(options(1, "triplets"), indexed).text()).isEqualTo("0 1|1 0");
    assertThat(Read.refusal(options(1, "triplets"), bare)).contains("--missing");
  }
}
