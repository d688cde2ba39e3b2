package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sigmax.testing.MatrixFiles;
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

  static void copy(Path from, Path to) throws IOException {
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

  /**
   * The sample's two dates had the rows (0, 0), (2, 0) and (0, 2), (2, 2). With the floor, the next
   * one's mean is 3/√(4/3 + 25/2) from theirs.
   */
  @Test
  void summariesOfTheSecondVersionServeAsABaseline() throws IOException {
    Job job =
        new Job("incremental: true|options: {center: true}|checks: {max_mean_shift: 9}")
            .with(3, "a,b|3,1|5,1");
    copy(VERSION_1.resolveSibling("2/job"), job.output);
    JsonNode next = job.run(3).json(0);

    assertThat(next.get("norm").asDouble()).isCloseTo(Math.sqrt(18), within(1e-13));
    assertThat(next.at("/drift/mean_shift/value").asDouble())
        .isCloseTo(3 / Math.sqrt(4.0 / 3 + 12.5), within(1e-13));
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
