package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sigmax.testing.HookedFileSystem;
import dev.sigmax.testing.MatrixFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.spark.SparkException;
import org.junit.jupiter.api.Test;

/** What goes wrong on a disk, once the work has begun. */
class LateFailuresTest {
  private static final String INPUT = MatrixFiles.text("a.csv", "3,0\n0,4\n");

  @Test
  void scoresThatCannotBeWrittenLeaveTheValues() throws IOException {
    String scores =
        HookedFileSystem.folder(
                path -> {
                  throw new IOException("Permission denied");
                })
            + "/scores";
    Path stored = MatrixFiles.folder().resolve("result.json");

    Run run =
        Run.inProcess(
            "svd", "--json", "--scores-out", scores, "--output", stored.toString(), INPUT);
    JsonNode kept = new ObjectMapper().readTree(stored.toFile());

    assertThat(run.out()).hasLineCount(1);
    assertThat(run.err())
        .contains(scores + " can't be written", "Permission denied")
        .doesNotContain(INPUT);
    assertThat(run.code()).isEqualTo(1).isEqualTo(kept.get("exit_code").asInt());
    assertThat(kept.at("/singular_values/1/value").asDouble()).isCloseTo(3, within(1e-12));
  }

  @Test
  void theMarkOfSuccessComesLast() {
    List<String> arrivals = new CopyOnWriteArrayList<>();
    String scores =
        HookedFileSystem.folder(
                path -> arrivals.add(path.getParent().getName() + "/" + path.getName()))
            + "/scores";

    assertThat(Run.inProcess("svd", "--partitions=2", "--scores-out", scores, INPUT).code())
        .isZero();
    assertThat(arrivals).filteredOn(name -> name.endsWith("_SUCCESS")).hasSize(1);
    assertThat(arrivals).contains("scores/scores-0000000.parquet").endsWith("scores/_SUCCESS");
  }

  @Test
  void aFullSpillDiskNamesItsSetting() {
    IOException full = new IOException("No space left on device");
    full.setStackTrace(
        new StackTraceElement[] {
          new StackTraceElement(
              "org.apache.spark.storage.TimeTrackingOutputStream", "write", null, 1)
        });

    assertThat(Failures.describe(new SparkException("Job aborted", full)))
        .contains("spark.local.dir");
    assertThat(Failures.describe(new IOException("No space left on device")))
        .doesNotContain("spark.local.dir");
  }
}
