package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The checkpoints of each release must be taken up by all later ones. The samples are never made
 * again.
 */
class StoredCheckpointsTest {
  private static final Path STORED = Path.of("src/test/resources/stored").toAbsolutePath();

  /** The second differences with 40 rows. */
  private static final String TRIDIAGONAL = STORED + "/tridiagonal.mtx";

  private static final double ITS_NORM = 2 + 2 * Math.cos(Math.PI / 41);

  private final Path folder = MatrixFiles.folder();

  /** Puts a sample where version 1 would have it. The key is all that follows the usual options. */
  private Path place(String sample, String file, String key) throws Exception {
    return place(sample, file, StoredNamesTest.PLAIN_SOLVING.replace("auto", "cbfgs"), key);
  }

  private Path place(String sample, String file, String solving, String key) throws Exception {
    Path run =
        folder.resolve(
            "run-"
                + StoredNamesTest.digest(
                    StoredNamesTest.stamp(Path.of(file))
                        + "|"
                        + StoredNamesTest.PLAIN_READING
                        + "|"
                        + solving
                        + " "
                        + key));
    StoredFormatsTest.copy(STORED.resolve(sample), run);
    return run;
  }

  private JsonNode run(String words) throws IOException {
    return Run.inProcess((words + " --json --checkpoint " + folder).split(" ")).json(0);
  }

  private static void assertResumed(JsonNode result, double norm, String notice) {
    assertThat(result.get("resumed").asBoolean()).as("%s", result).isTrue();
    assertThat(result.get("notices").toString()).contains(notice).doesNotContain("not used");
    assertThat(norm).isBetween(result.get("lower").asDouble(), result.get("upper").asDouble());
  }

  private static void assertUntouched(Path run, String sample) {
    for (File record : STORED.resolve(sample).toFile().listFiles()) {
      assertThat(run.resolve(record.getName())).hasSameBinaryContentAs(record.toPath());
    }
  }

  /**
   * The first release shuffled these rows, and the second left them in place. Neither plan is
   * today's.
   */
  @ParameterizedTest
  @ValueSource(strings = {"f7921ca/partial-sums", "7bbd082/partial-sums"})
  void partialSumsKeepTheirRouteAndTheirPartitions(String sample) throws Exception {
    Path run = place(sample, TRIDIAGONAL, "NONE 0|gram 5 40");

    assertThat(run("norm --explain " + TRIDIAGONAL).get("partitions").asInt()).isEqualTo(5);
    JsonNode result = run("norm " + TRIDIAGONAL);

    assertResumed(result, ITS_NORM, "3 of 5 partitions");
    assertThat(result.get("norm").asDouble()).isCloseTo(ITS_NORM, within(1e-14));
    assertThat(List.of(result.get("route").asText(), result.get("nonzeros").asInt()))
        .isEqualTo(List.of("gram", 118));
    assertThat(run("norm " + TRIDIAGONAL).get("passes").asInt()).isZero();
    assertUntouched(run, sample);
  }

  @Test
  void oneInputsCheckpointLeavesThePlanOfTheNextAlone() throws Exception {
    place("f7921ca/partial-sums", TRIDIAGONAL, "NONE 0|gram 5 40");

    // Only its transpose fits this route.
    Run both =
        Run.inProcess(
            "norm",
            "--json",
            "--each",
            "--route=gram",
            "--checkpoint=" + folder,
            TRIDIAGONAL,
            STORED + "/wide.mtx");

    assertResumed(both.json(0), ITS_NORM, "3 of 5 partitions");
    assertThat(both.json(1).path("norm").asDouble()).as(both.err()).isCloseTo(3, within(1e-14));
  }

  @Test
  void theSumsOfATransposeAreKept() throws Exception {
    place("7bbd082/transposed", STORED + "/wide.mtx", "NONE 0|gram transposed 3 3 300000");

    assertResumed(run("norm " + STORED + "/wide.mtx"), 3, "3 of 3 partitions");
  }

  /** To the norm that the release itself ended with. */
  @ParameterizedTest
  @CsvSource({"gram, 1 of 1 partitions", "stream, vectors from an earlier release"})
  void theMeansAreKept(String route, String notice) throws Exception {
    place("1/" + route, STORED + "/1/matrix.csv", "CENTER 0|" + route + " 1 3");

    assertResumed(run("norm --center " + STORED + "/1/matrix.csv"), 5.912846246628968, notice);
  }

  /** With no iteration, a run is at least as far as the release had got when it was cut off. */
  @ParameterizedTest
  @CsvSource({
    "f7921ca/products, norm, NONE, 64, 3.9941316019321182",
    "7bbd082/products, norm --standardize, STANDARDIZE, 48, 10.0595816079081"
  })
  void theSearchStartsFromTheSpanOfTheProducts(
      String sample, String command, String centering, int vectors, double reached)
      throws Exception {
    Path run = place(sample, TRIDIAGONAL, centering + " 0|stream 3 40");
    double truth =
        Run.inProcess((command + " --json " + TRIDIAGONAL).split(" "))
            .json(0)
            .get("norm")
            .asDouble();

    JsonNode start = run(command + " --max-iterations 0 " + TRIDIAGONAL);
    JsonNode end = run(command + " " + TRIDIAGONAL);

    assertResumed(start, truth, vectors + " vectors from an earlier release");
    assertThat(start.get("norm").asDouble()).isGreaterThan(reached * (1 - 1e-9));
    assertThat(end.get("status").asText()).isEqualTo("converged");
    assertResumed(end, truth, "resumed");
    assertUntouched(run, sample);
  }

  /** It is of the tridiagonal matrix with 2 and 1, whose norm is 2 + 2 cos(π/(n + 1)). */
  @Test
  void orFromTheIteratesOfALongRun() throws Exception {
    int n = 600;
    StringBuilder text = new StringBuilder("%%MatrixMarket matrix coordinate real symmetric\n");
    text.append(n + " " + n + " " + (2 * n - 1) + "\n1 1 2\n");
    for (int i = 2; i <= n; i++) {
      text.append(i + " " + (i - 1) + " 1\n" + i + " " + i + " 2\n");
    }
    String file = MatrixFiles.text("a.mtx", text.toString());
    String norm = "norm --route stream --tol 1e-9 --max-iterations 0 " + file;
    double truth = 2 + 2 * Math.cos(Math.PI / (n + 1));
    place(
        "waypoint",
        file,
        StoredNamesTest.PLAIN_SOLVING
            .replace("auto", "cbfgs")
            .replaceFirst("\\S+", Double.toHexString(1e-9)),
        "NONE 0|stream 1 600");

    JsonNode resumed = run(norm);

    assertResumed(resumed, truth, "vectors from an earlier release");
    assertThat(resumed.get("norm").asDouble()).isCloseTo(truth, within(1e-4));
    assertThat(Run.inProcess((norm + " --json").split(" ")).json(0).get("norm").asDouble())
        .isLessThan(truth - 1e-3);
  }

  /** It is of the second differences with 300 rows, whose second value is 2 + 2 cos(2π/301). */
  @Test
  void orFromTheBasisOfASearchForTheTopValues() throws Exception {
    String file = MatrixFiles.csv(Matrices.secondDifference(300));
    place("search", file, "NONE 0 top 2|stream 1 300");

    JsonNode resumed = run("svd -k2 " + file);

    assertResumed(resumed, 2 + 2 * Math.cos(Math.PI / 301), "vectors from an earlier release");
    assertThat(2 + 2 * Math.cos(2 * Math.PI / 301))
        .isBetween(
            resumed.at("/singular_values/1/lower").asDouble(),
            resumed.at("/singular_values/1/upper").asDouble());
  }

  /** Each was made with three partitions, and cut off after two iterations where it has any. */
  @ParameterizedTest
  @CsvSource({
    "gram, norm --route gram, 3 of 3 partitions",
    "lanczos, norm --route stream, 2 iterations",
    "cbfgs, norm --route stream --method cbfgs, 2 iterations",
    "svd, svd -k1 --route stream, 1 iteration"
  })
  void version2GoesOnByItsOwnPlan(String sample, String command, String notice) throws Exception {
    run(command + " --max-iterations 0 " + TRIDIAGONAL);
    StoredFormatsTest.copy(STORED.resolve("2/" + sample), folder.toFile().listFiles()[0].toPath());

    JsonNode resumed = run(command + " " + TRIDIAGONAL);

    assertResumed(resumed, ITS_NORM, notice);
    assertThat(resumed.get("partitions").asInt()).isEqualTo(3);
    assertThat(resumed.get("status").asText()).isEqualTo("converged");
  }
}
