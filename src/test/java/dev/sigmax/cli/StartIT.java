package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What makes a start quick, and that it can't spoil a run. */
@Tag("slow")
class StartIT extends InCheckout {
  private Run logged(String... words) throws Exception {
    ProcessBuilder submit = submit(words);
    submit
        .environment()
        .put("SPARK_SUBMIT_OPTS", QUICK_START + " -Xlog:class+load:file=classes.log");
    return Run.of(submit);
  }

  private String loaded() throws IOException {
    return Files.readString(work.resolve("classes.log"));
  }

  @Test
  void sparkComesFromTheArchive() throws Exception {
    assertThat(logged("norm", "my data.csv").code()).isZero();

    assertThat(
            loaded().lines().filter(line -> line.contains(" org.apache.spark.SparkContext source")))
        .singleElement()
        .asString()
        .contains("shared objects file");
  }

  @Test
  void wrongUsageIsAnsweredWithoutSpark() throws Exception {
    for (String mistake : List.of("--tol=0", "--toll=1")) {
      Run run = logged("norm", mistake, "my data.csv");

      assertThat(run.code()).isEqualTo(2);
      assertThat(run.err()).contains("--tol");
      assertThat(loaded().contains("org.apache.spark.deploy.SparkSubmit ")).isFalse();
    }
  }

  @Test
  void anArchiveThatDoesNotFitIsPassedOverInSilence() throws Exception {
    Run run =
        Run.of(submit("--driver-class-path", work.toString(), "norm", "--json", "my data.csv"));
    assertThat(run.out()).hasLineCount(1);
    assertThat(run.messages()).isEmpty();
    assertThat(run.json(0).get("norm").asDouble()).isCloseTo(1 + Math.sqrt(2), within(1e-15));
  }

  @Test
  void withoutAFolderForItNoArchiveIsMade() throws Exception {
    ProcessBuilder submit = quick(submit("minimize", "booth"));
    submit.environment().put("SIGMAX_ARCHIVES", "");

    assertThat(Run.of(submit).code()).isZero();
    assertThat(home.resolve("target").toFile().list()).containsOnly("spark", "sigmax.jar");
  }
}
