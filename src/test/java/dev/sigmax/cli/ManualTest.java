package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The docs keep up with the commands. */
class ManualTest {
  @ParameterizedTest
  @CsvSource({
    "norm, norm",
    "minimize, minimize",
    "generate, experiments",
    "study, experiments",
    "run, jobs",
    "history, jobs"
  })
  void helpHasExamplesAndThePageHasEveryOption(String command, String page) throws IOException {
    String help = Run.inProcess(command, "--help").out();
    String docs = Files.readString(Path.of("docs", page + ".md"));

    String inputs = Files.readString(Path.of("docs", "inputs.md"));
    boolean readsData = docs.contains("inputs.md#options");
    assertThat(help).contains("Examples:", "./submit.sh " + command);
    assertThat(
            Pattern.compile("(?m)^ +(--[a-z0-9-]+)")
                .matcher(help)
                .results()
                .map(found -> found.group(1)))
        .isNotEmpty()
        .allMatch(
            option ->
                docs.contains("`" + option) || (readsData && inputs.contains("| `" + option)));
  }

  @ParameterizedTest
  @CsvSource({"norm, examples/second-difference.csv", "minimize, booth"})
  void thePageHasEveryField(String command, String argument) throws IOException {
    String docs = Files.readString(Path.of("docs", command + ".md"));
    Run.inProcess(command, argument, "--json")
        .json(0)
        .fieldNames()
        .forEachRemaining(field -> assertThat(docs).contains("`" + field + "`"));
  }
}
