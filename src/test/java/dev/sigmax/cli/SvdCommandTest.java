package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sigmax.testing.Frames;
import dev.sigmax.testing.Graphs;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SvdCommandTest {
  private final Path folder = MatrixFiles.folder();
  private final String scores = folder.resolve("scores").toString();
  private final String vectors = folder.resolve("v.csv").toString();

  private static Run svd(String... words) {
    return Run.inProcess(Stream.concat(Stream.of("svd"), Stream.of(words)).toArray(String[]::new));
  }

  private static String lines(String name, String barred) {
    return MatrixFiles.text(name, barred.replace('|', '\n'));
  }

  /** As Spark SQL reads them, rounded to six decimals. */
  private String scored() {
    return Frames.session().read().parquet(scores).collectAsList().stream()
        .map(
            row ->
                row.get(0)
                    + ":"
                    + (row.isNullAt(1)
                        ? "null"
                        : row.<Double>getList(1).stream()
                            .map(score -> Math.round(score * 1e6) / 1e6)
                            .toList()))
        .collect(Collectors.joining(" "));
  }

  @Test
  void theTableShowsNoDigitThatTheBoundsLeaveOpen() {
    Run run = svd(lines("a.csv", "4,0,0|0,3,0|0,0,1e-200"));
    assertThat(run.code()).isZero();
    assertThat(run.out())
        .containsPattern("(?m)^1  4 +3[.]9+\\d\\d +4[.]0+\\d\\d? +64% +64% ")
        .containsPattern("(?m)^3  <[0-9.]+e-\\d +0 ")
        .contains("bounds  proved", "matrix  ");
    assertThat(run.err())
        .contains("The bounds of value 3 miss --tol, but are as narrow as rounding allows.");
  }

  @Test
  void theResultHasTheFieldsThatScriptsRelyOn() throws IOException {
    String file = lines("a.csv", "4,0|0,3|0,0");
    JsonNode some = svd(file, "-k", "5", "--json").json(0);
    assertThat(some.get("singular_values")).hasSize(2);
    assertThat(some.at("/singular_values/1").fieldNames())
        .toIterable()
        .containsExactly("value", "lower", "upper", "share", "vector_error");
    assertThat(some.at("/singular_values/1/share").asDouble()).isCloseTo(0.36, within(1e-14));
    assertThat(some.get("notices").toString())
        .contains("A 3 x 2 matrix has only 2 singular values.");
    assertThat(svd(file, "-k1", "--json").json(0).get("remainder_upper").asDouble())
        .isBetween(3.0, 3.000001);
    JsonNode all = svd(file, "--all", "--json").json(0);
    assertThat(4.0 / 3)
        .isBetween(all.at("/condition/lower").asDouble(), all.at("/condition/upper").asDouble());
    assertThat(
            svd(lines("b.csv", "1,1|1,1"), "--all", "--json")
                .json(0)
                .at("/condition/upper")
                .isNull())
        .isTrue();
  }

  @Test
  void vectorsComeWithTheNamesOfTheColumns() throws IOException {
    String file = lines("a.csv", "=a,\"b,c\"|0,-4|3,0");
    svd(file, "--vectors-out", vectors);
    assertThat(Files.readString(Path.of(vectors)).replace("-0.0", "0.0"))
        .isEqualTo("column,v1,v2\n'=a,0.0,1.0\n\"b,c\",1.0,0.0\n");
    String npy = folder.resolve("v.npy").toString();
    svd(file, "-k1", "--vectors-out", npy);
    assertThat(Run.inProcess("norm", npy).out()).contains("norm    1\n", "2 x 1,");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          a.csv => 0,3|4,0|0,0 => -k2 => 1:[0.0, 3.0] 2:[4.0, 0.0] 3:[0.0, 0.0]
          a.csv => 1,7|3,7|8,7 => -k1 --center => 1:[-3.0] 2:[-1.0] 3:[4.0]
          a.csv => 1,0|NA,9|2,0 => -k1 --missing=drop-row => 1:[1.0] 2:null 3:[2.0]
          a.csv => 0,1|NA,9|0,2 => -k1 --missing=zero => 1:[1.0] 2:[9.0] 3:[2.0]
          a.mtx => %%MatrixMarket matrix coordinate real general|4 2 2|3 1 5|1 2 1 => -k1 => 1:[0.0] 2:[0.0] 3:[5.0] 4:[0.0]
          a.mtx => %%MatrixMarket matrix coordinate complex general|2 1 2|1 1 3 4|2 1 0 -1 => -k1 => 1:[3.0, 4.0] 2:[0.0, -1.0]
          a.txt => 70 1 2|5 1 3|900 2 1 => -k1 --format=triplets => 5:[3.0] 70:[2.0] 900:[0.0]
          a.txt => 18446744073709551615 1 2|5 1 3 => -k1 --format=triplets => 5:[3.0] 18446744073709551615:[2.0]
          a.txt => oak x 2|elm x 3|ash y 1 => -k1 --format=triplets => elm:[3.0] oak:[2.0] ash:[0.0]
          a.svm => 1 1:2|0|1 1:3 => -k1 --format=libsvm => 1:[2.0] 2:[0.0] 3:[3.0]
          """)
  @Tag("slow")
  void eachRowOfTheInputGetsItsScores(String name, String text, String options, String expected) {
    for (String partitions : List.of("1", "3")) {
      Run run =
          svd(
              (lines(name, text)
                      + " --partitions "
                      + partitions
                      + " --scores-out "
                      + scores
                      + " "
                      + options)
                  .split(" "));
      assertThat(run.code()).as(run.err()).isZero();
      assertThat(scored().split("(?<=]|null) "))
          .containsExactlyInAnyOrder(expected.split("(?<=]|null) "));
    }
  }

  @Test
  void scoresNeverReplaceAnythingElse() {
    String kept = MatrixFiles.write(Path.of(scores, "notes.txt"), "mine");
    Run run = svd(lines("a.csv", "1"), "--scores-out", scores);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("holds something else");
    assertThat(Path.of(kept)).hasContent("mine");
  }

  @Test
  void whatCannotBeDoneIsRefusedBeforeTheWork() {
    String huge =
        lines(
            "a.mtx",
            "%%MatrixMarket matrix coordinate real general|200000 200000 200000|"
                + IntStream.rangeClosed(1, 200_000)
                    .mapToObj(k -> k + " " + k + " 1|")
                    .collect(Collectors.joining()));
    assertThat(svd(huge, "-k", "5000").err())
        .contains("needs a driver heap", "ask for fewer values with -k");
    assertThat(svd(huge, "--all").err()).contains("needs a driver heap");
    String small = lines("a.csv", "1,2|3,4");
    assertThat(svd(small, "--all", "--route=stream").err())
        .contains("doesn't form A'A", "--route gram");
    assertThat(svd(small, "--all", "-k1").code()).isEqualTo(2);
    assertThat(svd(small, "-k0").err()).contains("-k must be at least 1");
  }

  @Test
  void thePlanCountsTheVectors() throws IOException {
    String file = Graphs.random(30_000, 30_000, 1, 1);
    long few =
        svd(file, "--route=stream", "-k1", "--explain", "--json")
            .json(0)
            .at("/memory_bytes/driver")
            .asLong();
    long many =
        svd(file, "--route=stream", "-k101", "--explain", "--json")
            .json(0)
            .at("/memory_bytes/driver")
            .asLong();
    assertThat(many - few).isBetween(100L * 30_000 * 8, 1000L * 30_000 * 8);
  }

  @Test
  void aRunThatIsCutOffSaysSo() {
    Run run =
        svd(
            MatrixFiles.csv(Matrices.secondDifference(300)),
            "--route=stream",
            "--max-iterations=9");
    assertThat(run.code()).isEqualTo(4);
    assertThat(run.out()).contains("NOT CONVERGED");
    assertThat(run.err()).contains("After 9 iterations", "Raise --max-iterations");
  }
}
