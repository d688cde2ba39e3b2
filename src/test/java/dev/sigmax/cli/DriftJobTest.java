package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sigmax.testing.MatrixFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A job's checks against its baseline, and its running totals. */
class DriftJobTest {
  static final String CHECKS =
      "checks: {max_stretch: auto, max_mean_shift: auto, max_change_per_row: 0.3}|";

  /** A letter for each date: normal, with b dead, or with c moved. The rows vary threefold. */
  static Job job(String lines, String days) {
    Job job = new Job(lines);
    for (int day = 1; day <= days.length(); day++) {
      write(job, day, days.charAt(day - 1));
    }
    return job;
  }

  private static void write(Job job, int day, char state) {
    job.with(
        day,
        CompareCommandTest.table(
            "a,b,c",
            200 * (1 + day % 3),
            day,
            row -> {
              row[1] *= state == 'd' ? 0 : 1;
              row[2] += state == 'm' ? 2 : 0;
            }));
  }

  private static List<String> each(Run run, String pointer) throws IOException {
    List<String> values = new ArrayList<>();
    for (int line = 0; line < run.out().lines().count(); line++) {
      values.add(run.json(line).at(pointer).toString().replace("2026-03-0", "").replace("\"", ""));
    }
    return values;
  }

  @Test
  void aFailedDateStaysOutOfTheBaselineWhichNeedsNoFiles() throws IOException {
    Job job = job(CHECKS + "baseline: 2", "nnnddn");
    job.run(1, 3);
    String[] references = {
      "--reference", job.data(2).toString(), "--reference", job.data(3).toString()
    };
    JsonNode apart =
        Run.inProcess(
                Stream.concat(
                        Stream.of("compare", "--json", job.data(4).toString()),
                        Stream.of(references))
                    .toArray(String[]::new))
            .json(0);
    for (int day = 1; day <= 3; day++) {
      Files.delete(job.data(day));
    }
    Run run = job.run(4, 6);

    assertThat(each(run, "/exit_code")).containsExactly("5", "5", "0");
    assertThat(each(run, "/baseline/dates")).containsOnly("[2,3]");
    assertThat(each(run, "/passes")).containsOnly("1");
    assertThat(run.err()).contains("b has stopped varying");
    assertThat(run.json(0).at("/drift/stretch/value").asDouble())
        .isCloseTo(apart.at("/stretch/value").asDouble(), within(1e-9));
    assertThat(run.json(2).get("norm").asDouble())
        .isCloseTo(
            Run.inProcess("norm", "--json", job.data(6).toString()).json(0).get("norm").asDouble(),
            within(1e-9));
  }

  @Test
  void anAcceptedDateStartsTheBaselineAgain() throws IOException {
    Job job = job(CHECKS, "nnmmmn");
    assertThat(each(job.run(1, 4), "/exit_code")).containsExactly("0", "0", "5", "5");
    Run accepted = job.run(3, 6, "--accept");

    assertThat(each(accepted, "/exit_code")).containsExactly("0", "0", "0", "5");
    assertThat(accepted.json(0).get("checks").findValuesAsText("verdict")).contains("accepted");
    assertThat(each(accepted, "/baseline/dates"))
        .containsExactly("[1,2]", "[3]", "[3,4]", "[3,4,5]");
    assertThat(job.run(3).code()).isZero();
  }

  @Test
  void aNamedBaselineStaysAndANumberIsAThreshold() throws IOException {
    Job job = job("checks: {max_mean_shift: 3}|baseline: 2026-03-01|options: {k: 2}", "nmm");
    Run run = job.run(1, 3);

    assertThat(each(run, "/baseline/dates")).containsExactly("", "[1]", "[1]");
    assertThat(each(run, "/checks/0/verdict")).containsExactly("skipped", "passed", "passed");
    assertThat(run.json(2).at("/singular_values/1/value").asDouble())
        .isCloseTo(
            Run.inProcess("svd", "--json", job.data(3).toString())
                .json(0)
                .at("/singular_values/1/value")
                .asDouble(),
            within(1e-9));
    job.define("checks: {max_mean_shift: 1.5}|baseline: 2026-03-01|options: {k: 2}");
    assertThat(job.run(3).out()).contains("\"reused\":true", "c has moved up by");
  }

  @Test
  void tooFewRowsNeverFail() throws IOException {
    Run run =
        job("checks: {max_stretch: 1.01, max_mean_shift: auto}", "n")
            .with(2, "a,b,c|90,0,1|-70,0,2")
            .run(1, 2);

    assertThat(run.code()).isZero();
    assertThat(run.json(1).get("checks").findValuesAsText("verdict")).containsOnly("undecided");
  }

  @Test
  void inASpanEachLaterDateIsStillReadOnce() throws IOException {
    Run run = job(CHECKS + "options: {span: 2, route: gram}", "nnmn").run(1, 4);

    assertThat(each(run, "/exit_code")).containsExactly("0", "0", "5", "0");
    assertThat(each(run, "/drift/span").subList(1, 4)).containsOnly("2");
    assertThat(each(run, "/passes").subList(1, 4)).containsOnly("1");
  }

  @Test
  void summariesOfTheFirstVersionSayWhatIsNeeded() throws IOException {
    Job job =
        new Job("incremental: true|options: {center: true}|checks: {max_stretch: auto}")
            .with(4, "a,b|7,7");
    StoredFormatsTest.copy(Path.of("src/test/resources/stored/1/centred"), job.output);
    Run run = job.run(4);

    assertThat(run.json(0).get("norm").asDouble()).isCloseTo(Math.sqrt(40), within(1e-13));
    assertThat(run.json(0).at("/checks/0/verdict").asText()).isEqualTo("skipped");
    assertThat(run.err()).contains("ranges", "run the dates from 2026-03-01 to 2026-03-04 again");
  }

  @Test
  void totalsStandInForOldSummariesAndACorrectedDateMendsThem() throws IOException {
    Job job = job("incremental: true|options: {standardize: true}", "n".repeat(20));
    job.run(1, 18);
    write(job, 7, 'm');
    job.run(7);
    job.run(19);
    double expected =
        Run.inProcess("norm", "--json", "--standardize", job.folder + "/data")
            .json(0)
            .get("norm")
            .asDouble();
    try (Stream<Path> files = Files.list(job.output.resolve("state"))) {
      files
          .filter(file -> file.toString().contains("2026-03-07"))
          .forEach(file -> MatrixFiles.write(file, "unreadable"));
    }
    JsonNode last = job.run(20).json(0);

    assertThat(last.get("dates_read").asInt()).isOne();
    assertThat(last.get("norm").asDouble()).isCloseTo(expected, within(1e-9));
  }
}
