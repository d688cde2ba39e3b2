package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.io.Formats;
import dev.sigmax.testing.MatrixFiles;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The docs keep up with the commands. */
class ManualTest {
  @ParameterizedTest
  @CsvSource({
    "norm, norm",
    "svd, svd",
    "transform, models",
    "compare, drift",
    "eig, graphs",
    "radius, graphs",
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

  private static String page(Path file) {
    return new String(MatrixFiles.bytes(file.toString()), StandardCharsets.UTF_8);
  }

  private static List<Path> pages() {
    return Stream.concat(Stream.of(new File("README.md")), Stream.of(new File("docs").listFiles()))
        .map(File::toPath)
        .filter(file -> file.toString().endsWith(".md"))
        .toList();
  }

  private static Stream<String> found(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1));
  }

  @Test
  void theTableOfCommandsHasThemAllAndNoOther() {
    assertThat(found("(?m)^\\| `([a-z]+) [A-Z]", page(Path.of("docs/commands.md"))))
        .containsExactlyInAnyOrderElementsOf(Main.commandLine().getSubcommands().keySet());
  }

  @Test
  void theTableOfFormatsHasThemAll() {
    assertThat(found("(?m)^\\| `([a-z0-9]+)` \\|", page(Path.of("docs/inputs.md"))))
        .containsExactlyInAnyOrderElementsOf(Formats.OPTION.choices());
  }

  @Test
  void noTableHasAnOptionThatIsGone() {
    List<String> options =
        Main.commandLine().getSubcommands().values().stream()
            .flatMap(command -> command.getCommandSpec().optionsMap().keySet().stream())
            .toList();
    assertThat(
            pages().stream()
                .flatMap(file -> found("(?m)^\\| (`--[^|]*)", page(file)))
                .flatMap(cell -> found("(--[a-z0-9-]+)", cell)))
        .isNotEmpty()
        .isSubsetOf(options);
  }

  @Test
  void everyLinkLeadsToAPageAndItsHeading() {
    for (Path file : pages()) {
      for (String link : found("]\\(([^):]+)\\)", page(file)).toList()) {
        String[] parts = link.split("#");
        Path target = parts[0].isEmpty() ? file : file.resolveSibling(parts[0]);
        assertThat(target).exists();
        if (parts.length > 1) {
          assertThat(
                  found("(?m)^#+ (.*)", page(target))
                      .map(
                          heading ->
                              heading
                                  .toLowerCase(Locale.ROOT)
                                  .replaceAll("[^a-z0-9 -]", "")
                                  .replace(' ', '-')))
              .as("%s in %s", link, file)
              .contains(parts[1]);
        }
      }
    }
  }
}
