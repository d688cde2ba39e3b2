package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.testing.MatrixFiles;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** An installed Spark on YARN, in both deploy modes. */
@Tag("cluster")
class YarnIT extends InCheckout {
  private final Processes processes = new Processes();

  @AfterEach
  void stopAll() {
    processes.close();
  }

  private Run run(Yarn yarn, int code, String... words) throws Exception {
    Run run = processes.start(yarn.aim(submit(words))).finish();
    assertThat(run.code()).as(run.err()).isEqualTo(code);
    assertThat(run.messages())
        .allMatch(line -> line.startsWith("sigmax: ") || line.startsWith("See "));
    return run;
  }

  @Test
  void eachOutcomeComesBackWithItsExitCodeAndNoStackTrace() throws Exception {
    Yarn yarn = new Yarn(processes);
    MatrixFiles.write(
        work.resolve("jobs/nightly.yaml"),
        "input: my data.csv\noutput: out\nchecks: {max_norm: 2}\n");
    // Only the containers get this file under that name.
    MatrixFiles.write(work.resolve("agents/options"), QUICK_SERVER + "\n");
    String onNodes = "--driver-java-options=-XX:VMOptionsFile=options";

    Run client =
        run(
            yarn,
            3,
            "--deploy-mode=client",
            "norm",
            "--json",
            "--each",
            "--route=gram",
            "my data.csv",
            "none.csv");
    Run job =
        run(
            yarn,
            5,
            "--files=jobs/nightly.yaml,agents/options",
            onNodes,
            "--conf=spark.yarn.maxAppAttempts=2",
            "run",
            "nightly.yaml",
            "--json");
    Run done = run(yarn, 0, "--driver-java-options=" + QUICK_SERVER, "history", "--json", "out");
    Run refused = run(yarn, 3, "--driver-java-options=" + QUICK_SERVER, "history", "none");
    Run mistaken =
        run(yarn, 2, "--driver-java-options=" + QUICK_SERVER, "norm", "--tol=0", "my data.csv");

    for (Run run : List.of(client, job, done)) {
      assertThat(run.json(0).get("norm").asDouble()).isCloseTo(1 + Math.sqrt(2), within(1e-14));
    }
    assertThat(job.err()).contains("max_norm failed");
    assertThat(job.json(0).has("reused")).as("the second attempt ran the job again").isFalse();
    assertThat(refused.err()).contains("there is no history here");
    assertThat(mistaken.err()).contains("--tol must be above 0");
  }
}
