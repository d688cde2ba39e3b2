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
import org.junit.jupiter.params.provider.ValueSource;

class MinimizeCommandTest {
  /** Three of four cases are 1, so without a penalty the weight is the log of the odds. */
  private static final String ODDS = MatrixFiles.text("odds.csv", "one,sick\n1,1\n1,0\n1,1\n1,1\n");

  private static Run run(String words) {
    return Run.inProcess(
        Stream.of(("minimize " + words).split(" "))
            .map(word -> word.replace("ODDS", ODDS))
            .toArray(String[]::new));
  }

  @Test
  void aRunOfTheSecondExperimentHasItsCountAndItsTrace() throws IOException {
    Path trace = Path.of("target/test-files/minimize-trace.csv");
    Run run =
        run(
            "rosenbrock10 --json --method bfgs --line-search wolfe --c1 0.1 --start=-1.2,1.5"
                + " --trace "
                + trace);
    JsonNode result = run.json(0);

    assertThat(run.code()).isZero();
    assertThat(result.get("status").asText()).isEqualTo("converged");
    assertThat(result.get("iterations").asInt()).isEqualTo(15);
    assertThat(result.get("evaluations").asInt()).isGreaterThan(15);
    assertThat(result.get("f").asDouble()).isLessThan(1e-10);
    assertThat(result.get("gradient_norm").asDouble()).isLessThan(1e-5);
    assertThat(result.get("x").get(1).asDouble()).isCloseTo(1, within(1e-5));
    assertThat(Files.readAllLines(trace))
        .hasSize(17)
        .first()
        .isEqualTo("iteration,evaluations,f,gradient_norm,format_version,x1,x2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "quadratic",
        "booth --h0 0.1",
        "rosenbrock10 --h0 finite-difference",
        "rosenbrock-chain --dim 300 --start 0",
        "quadratic --method trust-region --start=1e8,-1e8"
      })
  void everyProblemIsSolved(String words) {
    assertThat(run(words).out()).startsWith("status    converged\n");
  }

  @Test
  void aRunThatFallsShortSaysWhyAndExitsFour() throws IOException {
    Run run = run("rosenbrock-chain --dim 50 --method sd --max-iterations 7 --json");
    assertThat(run.code()).isEqualTo(4);
    assertThat(run.json(0).get("status").asText()).isEqualTo("iteration_limit");
    assertThat(run("rosenbrock10 --start 1e200 --json").json(0).get("f").isNull()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--label-column sick --method newton",
        "--label-column 2 --route stream --partitions 2",
        "--label-column last --method trust-region"
      })
  void logisticFindsTheLogOfTheOdds(String words) throws IOException {
    JsonNode result = run("logistic --data ODDS --lambda 0 --tol 1e-12 --json " + words).json(0);
    assertThat(result.get("x").get(0).asDouble()).isCloseTo(Math.log(3), within(1e-11));
    assertThat(result.get("f").asDouble())
        .isCloseTo(4 * Math.log(4) - 3 * Math.log(3), within(1e-14));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      value = {"1|0|1| => has 3 labels", "1|0|2|1| => include 2.0", "1|0|-1|1| => both -1 and 0"})
  void labelsThatDoNotFitAreRefused(String labels, String message) {
    String file = MatrixFiles.text("labels.txt", labels.replace('|', '\n'));
    Run run = Run.inProcess("minimize", "logistic", "--data", ODDS, "--labels", file);
    assertThat(run.code()).isEqualTo(3);
    assertThat(run.err()).contains(file, message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          logistic --data ODDS --label-column age               => 3 => no column "age"
          logistic --data ODDS --label-column 2 --classes 0,5   => 3 => no row has the label 5
          logistic --data none.csv --label-column 2             => 3 => no such file
          logistic --data ODDS                                  => 2 => --labels or --label-column
          logistic                                              => 2 => --data
          sphere                                                => 2 => rosenbrock10
          booth --method lanczos                                => 2 => trust-region
          booth --start=1,2,3                                   => 2 => 1 or 2 numbers
          booth --dim 3                                         => 2 => --dim
          booth --c1 0.5 --c2 0.2                               => 2 => --c2
          booth --h0 big                                        => 2 => finite-difference
          rosenbrock-chain --dim 100000 --method bfgs           => 2 => lbfgs
          """)
  void aMistakeIsNamed(String words, int code, String message) {
    Run run = run(words);
    assertThat(run.code()).isEqualTo(code);
    assertThat(run.err()).contains(message).doesNotContain("\tat ");
  }

  @Test
  void libsvmHasItsOwnLabelsAndALabelColumnOutlivesTheSelection() throws IOException {
    String libsvm = MatrixFiles.text("a.txt", "+1 1:2 2:1\n-1 1:-1\n-1 2:3\n");
    String table = MatrixFiles.text("a.csv", ",y,a,junk,b\n0,1,2,9,1\n1,0,-1,9,0\n2,0,0,9,3\n");
    Run own = Run.inProcess("minimize", "logistic", "--json", "--data", libsvm);
    Run column =
        Run.inProcess(
            "minimize", "logistic", "--json", "--data", table, "--label-column=2", "--columns=a,b");

    assertThat(own.json(0).get("x")).hasSize(2).isEqualTo(column.json(0).get("x"));
    assertThat(own.json(0).get("f").asDouble()).isLessThan(3 * Math.log(2));
  }
}
