package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What each release stored must open in all later ones. The samples are never made again: a new
 * version gets a new folder.
 */
class StoredFormatsTest {
  private static final Path VERSION_1 = Path.of("src/test/resources/stored/1");

  private static void copy(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      files
          .filter(Files::isRegularFile)
          .forEach(
              file ->
                  MatrixFiles.write(
                      to.resolve(from.relativize(file)), MatrixFiles.bytes(file.toString())));
    }
  }

  /** The 1st had the rows (1, 1) and (3, 3), the 2nd no file, and the 3rd the row (5, 5). */
  @ParameterizedTest
  @CsvSource({"plain, false, 168", "centred, true, 40"})
  void aJobGoesOnFromItsStoredDatesWithoutTheirFiles(String sample, boolean center, double squared)
      throws IOException {
    Job job = new Job("incremental: true|options: {center: " + center + "}").with(4, "a,b|7,7");
    copy(VERSION_1.resolve(sample), job.output);
    JsonNode next = job.run(4).json(0);

    assertThat(next.path("norm").asDouble()).isCloseTo(Math.sqrt(squared), within(1e-13));
    assertThat(next.get("warm_start").asText()).isEqualTo("2026-03-03");
    assertThat(job.history().out()).hasLineCount(4).doesNotContain("\"stale\":true", "damaged");
    assertThat(job.history().json(1).get("status").asText()).isEqualTo("error");
  }

  /** It is of the tridiagonal matrix with 2 and 1, whose norm is 2 + 2 cos(π/(n + 1)). */
  @Test
  void aRunGoesOnFromItsWaypoint() throws IOException {
    int n = 600;
    StringBuilder text = new StringBuilder("%%MatrixMarket matrix coordinate real symmetric\n");
    text.append(n + " " + n + " " + (2 * n - 1) + "\n1 1 2\n");
    for (int i = 2; i <= n; i++) {
      text.append(i + " " + (i - 1) + " 1\n" + i + " " + i + " 2\n");
    }
    Path folder = MatrixFiles.folder();
    String file = MatrixFiles.text("a.mtx", text.toString());
    String norm = "norm --json --route stream --tol 1e-9 --checkpoint " + folder + " " + file;
    Run.inProcess((norm + " --max-iterations 0").split(" "));
    copy(VERSION_1.resolveSibling("waypoint"), folder.toFile().listFiles()[0].toPath());
    JsonNode resumed = Run.inProcess((norm + " --max-iterations 130").split(" ")).json(0);

    assertThat(resumed.get("iterations").asInt()).isEqualTo(130);
    assertThat(resumed.get("passes").asInt()).isEqualTo(4);
    assertThat(2 + 2 * Math.cos(Math.PI / (n + 1)))
        .isCloseTo(resumed.get("norm").asDouble(), within(1e-4))
        .isBetween(resumed.get("lower").asDouble(), resumed.get("upper").asDouble());
  }

  /** It is of the second differences with 300 rows, whose second value is 2 + 2 cos(2π/301). */
  @Test
  void aSearchForTheTopValuesGoesOnFromItsWaypoint() throws IOException {
    Path folder = MatrixFiles.folder();
    String svd =
        "svd -k2 --json --route stream --partitions 1 --checkpoint "
            + folder
            + " "
            + MatrixFiles.csv(Matrices.secondDifference(300));
    Run.inProcess((svd + " --max-iterations 0").split(" "));
    copy(VERSION_1.resolveSibling("search"), folder.toFile().listFiles()[0].toPath());

    JsonNode resumed = Run.inProcess(svd.split(" ")).json(0);

    assertThat(resumed.get("passes").asInt()).isLessThan(resumed.get("iterations").asInt() - 10);
    assertThat(2 + 2 * Math.cos(2 * Math.PI / 301))
        .isBetween(
            resumed.at("/singular_values/1/lower").asDouble(),
            resumed.at("/singular_values/1/upper").asDouble());
  }

  /** To the norm that the release itself ended with. */
  @ParameterizedTest
  @CsvSource({"gram, 0, 5.912846246628968", "stream, 1, 5.912846240714107"})
  void aRunGoesOnFromItsCheckpoint(String route, int passes, double expected) throws IOException {
    Path folder = MatrixFiles.folder();
    String[] norm = {
      "norm",
      "--json",
      "--center",
      "--route",
      route,
      "--checkpoint",
      folder.toString(),
      VERSION_1 + "/matrix.csv"
    };
    assertThat(Run.inProcess(norm).code()).isZero();
    // The subfolder's name depends on where the matrix is.
    File own = folder.toFile().listFiles()[0];
    assertThat(own.listFiles()).allMatch(File::delete);
    copy(VERSION_1.resolve(route), own.toPath());
    JsonNode resumed = Run.inProcess(norm).json(0);

    assertThat(resumed.get("passes").asInt()).isEqualTo(passes);
    assertThat(resumed.get("norm").asDouble()).isCloseTo(expected, within(1e-12));
  }

  /** They are of all but one component of a centred matrix, so they keep its norm. */
  @Test
  void storedScoresAreReadAndCanBeReplaced() throws IOException {
    Path scores = MatrixFiles.folder().resolve("scores");
    copy(VERSION_1.resolve("scores"), scores);
    String matrix = MatrixFiles.text("a.csv", "3,1,0\n-1,2,1\n0.5,4,-2\n2,2,5\n");

    assertThat(
            Run.inProcess("norm", "--json", "--columns", "scores", scores.toString())
                .json(0)
                .get("norm")
                .asDouble())
        .isCloseTo(
            Run.inProcess("norm", "--json", "--center", matrix).json(0).get("norm").asDouble(),
            within(1e-12));
    assertThat(Run.inProcess("svd", "--scores-out", scores.toString(), matrix).code()).isZero();
  }
}
