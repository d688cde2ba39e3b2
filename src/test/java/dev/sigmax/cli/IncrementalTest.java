package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sigmax.testing.MatrixFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IncrementalTest {
  private static List<Boolean> stale(Job job) throws IOException {
    Run history = job.history();
    List<Boolean> marks = new ArrayList<>();
    for (int line = 0; line < history.out().lines().count(); line++) {
      marks.add(history.json(line).get("stale").asBoolean());
    }
    return marks;
  }

  private static double squared(JsonNode record) {
    return Math.rint(Math.pow(record.get("norm").asDouble(), 2) * 1e9) / 1e9;
  }

  @Test
  void aNewDateReadsOnlyItsOwnFilesAndAWindowDropsTheOldest() throws IOException {
    Job job = new Job("incremental: true|window: 2").with(1, "1,0").with(2, "2,0").with(4, "3,0");
    job.run(1, 2);
    Files.delete(job.data(1));
    Files.delete(job.data(2));
    JsonNode last = job.run(4).json(0);

    assertThat(squared(last)).isEqualTo(4 + 9);
    assertThat(
            List.of(
                last.get("rows").asInt(),
                last.get("dates_read").asInt(),
                last.get("passes").asInt()))
        .containsExactly(2, 1, 1);
    assertThat(last.get("bound").asText()).isEqualTo("proved");
  }

  @Test
  void aCorrectedDateReplacesItsShareAndMarksThoseThatUsedIt() throws IOException {
    Job job =
        new Job("incremental: true|window: 2").with(1, "1").with(2, "2").with(3, "3").with(4, "4");
    job.run(1, 4);
    job.run(2, "--force");
    assertThat(stale(job)).containsOnly(false);
    job.with(2, "10").run(2);
    assertThat(stale(job)).containsExactly(false, false, true, false);
    JsonNode renewed = job.run(3).json(0);

    assertThat(squared(renewed)).isEqualTo(100 + 9);
    assertThat(renewed.get("dates_read").asInt()).isZero();
    assertThat(stale(job)).containsOnly(false);
    assertThat(job.output.resolve("state").toFile().list()).hasSize(4);
  }

  @Test
  void aFailedDateIsLeftOutUntilItIsFilledIn() throws IOException {
    Job job = new Job("incremental: true").with(1, "1").with(3, "3");
    Run gap = job.run(1, 3);
    assertThat(squared(gap.json(2))).isEqualTo(1 + 9);
    assertThat(gap.err()).contains("lacks \"2026-03-02\"");
    job.with(2, "2").run(2);
    assertThat(stale(job)).containsExactly(false, false, true);
    // A bad correction leaves the share that was good.
    assertThat(job.with(2, "2|x").run(2).code()).isEqualTo(3);
    assertThat(squared(job.run(3).json(0))).isEqualTo(1 + 4 + 9);
  }

  @Test
  void changedOptionsAndColumnsAreNoticed() throws IOException {
    Job job = new Job("incremental: true").with(1, "a,b|1,5").with(2, "a,b|2,5").with(3, "b,a|5,3");
    job.run(1);
    job.define("incremental: true|options: {drop: b}");
    Run dropped = job.run(2);
    assertThat(squared(dropped.json(0))).isEqualTo(1 + 4);
    assertThat(dropped.err())
        .contains("1 earlier date were read again", "The options are not those");
    job.define("incremental: true");
    Run swapped = job.run(3);
    assertThat(swapped.code()).isEqualTo(3);
    assertThat(swapped.err()).contains("the same header");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          %%MatrixMarket matrix coordinate real general|1 100000 1|1 7 3 => 100000 columns are too many
          1 7:3                                                          => depend on all the files
          """)
  void withoutAGramMatrixAllDatesAreReadAndThatIsSaid(String rows, String reason)
      throws IOException {
    Run run = new Job("incremental: true").with(1, rows).with(2, rows).run(1, 2);

    assertThat(squared(run.json(1))).isEqualTo(18);
    assertThat(run.err()).contains("The files of all 2 dates were read", reason);
  }

  @Test
  void aDamagedSummaryCostsTimeButNotTheAnswer() throws IOException {
    Job job = new Job("incremental: true").with(1, "1").with(2, "2");
    job.run(1);
    MatrixFiles.write(
        job.output.resolve("state").toFile().listFiles()[0].toPath(), "SIGMAX, and then nonsense");
    Run run = job.run(2);

    assertThat(squared(run.json(0))).isEqualTo(1 + 4);
    assertThat(run.err()).contains("it is damaged");
  }

  @Test
  void aSummaryWordsItsAdviceAsTheJobDoes() throws IOException {
    Job job = new Job("incremental: true").with(1, "id,x|1,3").with(2, "id,x|2,4");
    job.run(1);

    assertThat(job.run(2).err()).contains("named like an id", "drop").doesNotContain("--drop");
  }
}
