package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.testing.MatrixFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Jobs in processes of their own: the examples, two runs at once, and runs that are killed. */
@Tag("cluster")
class JobsIT extends InCheckout {
  private final Processes processes = new Processes();

  @AfterEach
  void stopAll() {
    processes.close();
  }

  @ParameterizedTest
  @CsvSource({"single, 1, 0", "drift, 7, 5", "incremental, 7, 0"})
  void theExamplesRunInAnEnvironmentLikeCrons(String name, int days, int code) throws Exception {
    Files.createSymbolicLink(home.resolve("examples"), Path.of("examples").toAbsolutePath());
    String job =
        MatrixFiles.write(
            home.resolve("jobs/" + name + ".yaml"), MatrixFiles.bytes("jobs/" + name + ".yaml"));
    ProcessBuilder night = submit("run", job, "--from", Job.date(1), "--to", Job.date(days));
    night.environment().keySet().retainAll(List.of("PATH", "JAVA_HOME", "SIGMAX_ARCHIVES"));
    Run run = Run.of(night);

    assertThat(run.code()).as(run.err()).isEqualTo(code);
    assertThat(Run.inProcess("history", "--json", home + "/jobs/results/" + name).out().lines())
        .hasSize(days)
        .allMatch(line -> line.contains("\"converged\""));
  }

  @Test
  void killedRunsLoseNothingAndRunsAtOnceTakeTurns() throws Exception {
    Job job = new Job("incremental: true");
    IntStream.rangeClosed(1, 30).forEach(day -> job.with(day, "3,4"));
    ProcessBuilder month =
        quick(submit("run", job.file, "--json", "--from", Job.date(1), "--to", Job.date(30)));
    Random random = new Random(1);
    for (int day : new int[] {2, 8}) {
      Processes.Started run = processes.start(month);
      Processes.await(
          "day " + day,
          () -> Files.exists(job.output.resolve("history/" + Job.date(day) + ".json")));
      Thread.sleep(random.nextInt(200));
      Processes.kill(run.process());
      assertThat(job.history().out().lines())
          .hasSizeGreaterThanOrEqualTo(day)
          .allMatch(line -> line.contains("\"converged\""));
    }
    Processes.Started first = processes.start(month);
    Processes.Started second = processes.start(month);
    List<Run> both = List.of(first.finish(), second.finish());

    assertThat(both)
        .allMatch(run -> run.code() == 0)
        .anyMatch(run -> run.err().contains("waiting for another run"));
    assertThat(both)
        .anyMatch(run -> run.out().lines().allMatch(line -> line.contains("\"reused\":true")));
    assertThat(job.history().json(29).get("norm").asDouble())
        .isCloseTo(5 * Math.sqrt(30), within(1e-12));
    assertThat(job.history().out()).hasLineCount(30).doesNotContain("\"stale\":true");
  }
}
