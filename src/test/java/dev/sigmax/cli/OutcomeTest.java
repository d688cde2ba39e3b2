package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What schedulers and operators get from norm: --output and --explain. */
class OutcomeTest {
  private final Path stored = MatrixFiles.folder().resolve("result.json");

  @ParameterizedTest
  @CsvSource({
    "examples/second-difference.csv, 0, converged",
    "examples/second-difference.csv --max-iterations=0, 4, not_converged",
    "none.csv, 3, error",
    "none.csv --tol=0, 2, error"
  })
  void everyOutcomeIsStoredWithItsExitCode(String words, int code, String status)
      throws IOException {
    MatrixFiles.write(stored, "yesterday's");
    Run run = Run.inProcess(("norm --output " + stored + " " + words).split(" "));
    JsonNode outcome = new ObjectMapper().readTree(stored.toFile());

    assertThat(run.code()).isEqualTo(code).isEqualTo(outcome.get("exit_code").asInt());
    assertThat(outcome.get("status").asText()).isEqualTo(status);
    assertThat(stored.getParent().toFile().list()).containsExactly("result.json");
  }

  @Test
  void noOutputMayChangeTheInput() {
    String input = MatrixFiles.text("a.csv", "1,2\n");
    String folder = Path.of(input).getParent().toString();
    assertThat(Run.inProcess("norm", input, "--output", input).code()).isEqualTo(2);
    assertThat(Run.inProcess("norm", folder, "--checkpoint", folder + "/saved").code())
        .isEqualTo(2);
    assertThat(Path.of(input)).hasContent("1,2\n");
  }

  @Test
  void aPasswordInAUrlReachesNoResultAndNoMessage() {
    String url = "nosuch://ann:open/sesame@host/a.csv";
    Run run = Run.inProcess("norm", "--json", "--verbose", "--output", stored.toString(), url);
    Run misused = Run.inProcess("norm", "--seed", url);

    assertThat(run.out() + run.err() + misused.err())
        .contains("nosuch://***@host/a.csv")
        .doesNotContain("sesame");
    assertThat(stored).hasContent(run.out());
  }

  @ParameterizedTest
  @ValueSource(strings = {"gram", "stream", "driver"})
  void thePlanIsTheRunsOwnAndReadsNoRows(String route) throws IOException {
    double[][] a = Matrices.random(50, 6, 1.0, new Random(1));
    JsonNode result =
        Run.inProcess(
                "norm",
                "--json",
                "--center",
                "--partitions=3",
                "--route",
                route,
                MatrixFiles.npy(a, false))
            .json(0);
    a[49][0] = Double.NaN;
    String[] explain = {
      "norm",
      "--explain",
      "--center",
      "--partitions=3",
      "--route",
      route,
      MatrixFiles.npy(a, false),
      "--json"
    };
    JsonNode plan = Run.inProcess(explain).json(0);

    for (String field : List.of("route", "partitions", "cols")) {
      assertThat(plan.get(field)).isEqualTo(result.get(field));
    }
    assertThat(plan.get("expected_passes").asInt())
        .isEqualTo(route.equals("stream") ? 1 + 6 + 2 : result.get("passes").asInt());
    assertThat(plan.at("/memory_bytes/executor_cache").asLong())
        .isEqualTo(route.equals("stream") ? 50 * 6 * 8 : 0);
    assertThat(Run.inProcess(Arrays.copyOf(explain, 7)).out())
        .contains("about 50 x 6", "route      " + route, "driver     needs", "executors  need");
  }
}
