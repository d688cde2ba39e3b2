package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.testing.MatrixFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobFileTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          chekcs:|  max_norm: 1              => line 3: "chekcs" is no key of a job. Did you mean "checks"?
          checks:|  max_nrom: 1              => line 4: "max_nrom" is no key of checks. Did you mean "max_norm"?
          checks:|  max_norm: big            => line 4: max_norm must be a number
          checks: {min_norm: 2, max_norm: 1} => line 3: min_norm is above max_norm
          options:|  seed: 1|  centre: true  => line 5: "centre" is no key of options. Did you mean "center"?
          options:|  tolerance: 1            => line 4: "tolerance" is no key of options. Did you mean "tol"?
          options:|  seed: 1|  tol: -1       => line 5: tol must be above 0
          options:|  seed: one               => line 4: Invalid value for option 'seed'
          options:|  route: straem           => line 4: route must be one of auto, gram, stream, driver. Did you mean "stream"?
          options:|  method: lanczoz         => Did you mean "lanczos"?
          options:|  center: ture            => line 4: center must be true or false. Did you mean "true"?
          options:|  tol: [1, 2]             => line 4: tol needs a single value
          options:|  each: true              => line 4: each can't be used
          options:|  trace: t-${dat}.csv     => line 4: "${dat}" is no variable. Did you mean "date"?
          options: center                    => line 3: options must be lines of
          window: 3                          => line 3: window needs "incremental: true"
          incremental: true|window: 0        => line 4: window must be a whole number
          output: again                      => line 3: output is given twice
          options:|\tcenter: true            => line 4: this is no valid YAML
          name: !!javax.script.Engine []     => line 3:
          """)
  void aMistakeIsExitTwoWithItsLineAndNothingIsWritten(String lines, String message) {
    Job job = new Job(lines).with(1, "1,2");
    Run run = job.run(1);

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.messages())
        .singleElement()
        .asString()
        .startsWith("sigmax: " + job.file)
        .contains(message);
    assertThat(job.output).doesNotExist();
  }

  @Test
  void otherMistakesAreExitTwoAsWell() {
    Job job = new Job("");
    assertThat(Run.inProcess("run", job.file, "--date", "2026-02-30").code()).isEqualTo(2);
    assertThat(Run.inProcess("run", job.file + "x").code()).isEqualTo(2);
    assertThat(job.run(2, 1).code()).isEqualTo(2);
    for (String text :
        List.of(
            "input: a.csv\n",
            "input: .\noutput: out\n",
            "input: a.csv\noutput: out\nincremental: true\n")) {
      MatrixFiles.write(Path.of(job.file), text);
      assertThat(job.run(1).code()).as(text).isEqualTo(2);
    }
  }

  @Test
  void anyOptionOfNormIsTakenWithPathsFromTheJobsFolder() throws IOException {
    Job job =
        new Job(
                "options:|  header: false|  drop: [2, last]|  max_iterations: 50|  center: no| "
                    + " vector-out: v-${year}${month}${day}.txt|  output: latest.json")
            .with(1, "3,9,4,9");
    Run run = job.run(1);

    assertThat(run.json(0).get("norm").asDouble()).isCloseTo(5, within(1e-14));
    assertThat(run.json(0).get("options"))
        .hasToString("{\"drop\":[\"2\",\"last\"],\"header\":\"no\",\"max-iterations\":\"50\"}");
    assertThat(job.folder.resolve("v-20260301.txt")).content().hasLineCount(2);
    assertThat(job.folder.resolve("latest.json")).hasContent(run.out());
  }

  @Test
  void aDryRunSaysWhatWouldBeDoneAndWritesNothing() {
    Job job = new Job("").with(1, "1,2").with(2, "1,2");
    assertThat(job.run(1, "--dry-run").out()).contains("would be computed");
    assertThat(job.output).doesNotExist();
    job.run(1);
    assertThat(job.run(1, 3, "--dry-run").out().lines())
        .zipSatisfy(
            List.of("is unchanged", "would be computed", "would be refused"),
            (line, said) -> assertThat(line).contains(said));
  }
}
