package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.io.IOException;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class IterationLimitTest {
  private static final String FILE =
      MatrixFiles.npy(Matrices.random(600, 400, 1.0, new Random(1)), false);

  private static JsonNode norm(String options) throws IOException {
    return Run.inProcess(("norm --json --route stream " + options + " " + FILE).split(" +"))
        .json(0);
  }

  @Test
  void theMessageSaysHowMuchIsLeftAndWhichToleranceIsMet() throws IOException {
    String message = norm("--max-iterations 14").get("message").asText();
    Matcher advice =
        Pattern.compile("about ([0-9]+) more passes\\. .* meet (--tol [0-9.e-]+)\\.$")
            .matcher(message);
    int left = norm("").get("iterations").asInt() - 14;

    assertThat(advice.find()).as(message).isTrue();
    assertThat(Integer.parseInt(advice.group(1))).isBetween(left / 3, 3 * left);
    assertThat(norm("--max-iterations 14 " + advice.group(2)).get("status").asText())
        .isEqualTo("converged");
  }

  @Test
  void noEstimateIsGivenWhileTheUpperBoundWaitsForItsProof() throws IOException {
    Run run = Run.inProcess("norm", "--json", "--route=gram", "--max-iterations=30", FILE);

    assertThat(run.json(0).get("message").asText())
        .contains("Raise --max-iterations")
        .doesNotContain("pace");
  }
}
