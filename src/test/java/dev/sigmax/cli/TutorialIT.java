package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Follows the tutorial and the guide, and expects the output that they show. */
@Tag("slow")
class TutorialIT extends InCheckout {
  private static final Pattern STEP = Pattern.compile("(?m)^\\$ (.*)\\R((?:[^$`].*\\R)*)");
  private static final Pattern JOB_FILE = Pattern.compile("(?s)as `([^`]+)`.*?```yaml\\R(.*?)```");
  private static final Pattern DECIMAL = Pattern.compile("[0-9]+\\.[0-9]+");

  /** What depends on the machine. */
  private static final String VARIABLE = "[0-9.]+ s,( [0-9]+ iterations)?|width [^)]+|\\w+ kernel";

  @Test
  void everyCommandPrintsWhatThePageShows() throws Exception {
    String page = Files.readString(Path.of("docs/tutorial.md"));
    MatchResult job = JOB_FILE.matcher(page).results().findFirst().orElseThrow();
    Files.writeString(home.resolve(job.group(1)), job.group(2));
    follow(page, 4);
  }

  @Test
  void soDoesEveryCommandOfTheGuide() throws Exception {
    follow(Files.readString(Path.of("docs/guide.md")), 3);
  }

  @Test
  void andOfThePageOnGraphs() throws Exception {
    follow(Files.readString(Path.of("docs/graphs.md")), 4);
  }

  private void follow(String page, int leastSteps) throws Exception {
    Files.createSymbolicLink(home.resolve("examples"), Path.of("examples").toAbsolutePath());
    List<MatchResult> steps = STEP.matcher(page).results().toList();
    assertThat(steps).hasSizeGreaterThanOrEqualTo(leastSteps);
    for (MatchResult step : steps) {
      ProcessBuilder shell = submit().command("bash", "-o", "pipefail", "-c", step.group(1));
      Run run = Run.of(quick(shell).directory(home.toFile()));
      assertThat(run.code()).as(run.err()).isZero();
      assertAlike(run.out().replaceAll(VARIABLE, ""), step.group(2).replaceAll(VARIABLE, ""));
    }
  }

  private static void assertAlike(String printed, String shown) {
    assertThat(DECIMAL.matcher(printed).replaceAll("#"))
        .isEqualTo(DECIMAL.matcher(shown).replaceAll("#"));
    List<Double> expected = decimals(shown);
    for (int at = 0; at < expected.size(); at++) {
      assertThat(decimals(printed).get(at)).isCloseTo(expected.get(at), withinPercentage(1e-9));
    }
  }

  private static List<Double> decimals(String text) {
    return DECIMAL.matcher(text).results().map(number -> Double.valueOf(number.group())).toList();
  }
}
