package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sigmax.SpectralNorm;
import dev.sigmax.message.Text;
import dev.sigmax.message.Wording;
import dev.sigmax.testing.LocalSpark;
import dev.sigmax.testing.MatrixFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** One refusal, in the words of each front end. */
class AdviceTest {
  private static final String GAP = "a,price|1,2|3,n/a";

  private static SpectralNorm inJava(String barred) {
    return SpectralNorm.ofFiles(
        LocalSpark.get(), MatrixFiles.text("a.csv", barred.replace('|', '\n')));
  }

  @Test
  void aRemedyIsFlagsOrKeysOrMethods() throws IOException {
    Job job = new Job("").with(1, GAP);
    String cause = ".csv, line 3, column \"price\": \"n/a\" is not a number. Use ";

    assertThat(Run.inProcess("norm", job.data(1).toString()).err())
        .contains(cause + "--missing zero, --missing mean, --missing drop-row or --drop price.");
    assertThat(job.run(1).json(0).get("message").asText())
        .endsWith(
            cause
                + "\"missing: zero\", \"missing: mean\", \"missing: drop-row\" or \"drop:"
                + " price\".");
    assertThatThrownBy(inJava(GAP)::estimate)
        .hasMessageEndingWith(
            cause
                + "missing(Missing.ZERO), missing(Missing.MEAN), missing(Missing.DROP_ROW) or"
                + " FileOptions.drop(\"price\").");
  }

  @Test
  void soIsTheAdviceInANoticeAndInAWrongValue() throws IOException {
    String ids = "id,x|1,2|2,5";

    assertThat(new Job("").with(1, ids).run(1).json(0).at("/notices/0").asText())
        .endsWith("use the option drop.");
    assertThat(inJava(ids).estimate().notices().get(0)).endsWith("use FileOptions.drop().");
    assertThat(inJava("src,dst,time|1,2,5|2,3,6").estimate().notices())
        .anyMatch(
            notice ->
                notice.contains(
                    "FileOptions.format(\"triplets\") and FileOptions.columns(\"1,2\")"));
    assertThatThrownBy(() -> inJava(ids).tolerance(0))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith("tolerance() must be above 0");
  }

  @Test
  void whatAFileHoldsIsNeverTakenForAnOption() {
    assertThatThrownBy(inJava("a,b|1,2|3,{tol} %s $1")::estimate)
        .hasMessageContaining("\"{tol} %s $1\" is not a number");
    assertThat(Text.of("{drop %s} %s", "$1 %s", "{tol}").in(Wording.FLAGS))
        .isEqualTo("--drop $1 %s {tol}");
  }

  /** The string literals of the library, without the front ends that have flags of their own. */
  private static Stream<String> found(String pattern) throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      String source =
          files
              .filter(file -> file.toString().matches("(?!.*/(cli|study|kernel|report)/).*[.]java"))
              // Its advice is a whole command line.
              .filter(file -> !file.endsWith("Connectors.java"))
              .map(file -> new String(MatrixFiles.bytes(file.toString()), StandardCharsets.UTF_8))
              .collect(Collectors.joining())
              .replaceAll("\"\\s*\\+\\s*\"", "");
      return Pattern.compile("\"(?:[^\"\\\\\\n]|\\\\.)*+\"")
          .matcher(source)
          .results()
          .flatMap(literal -> Pattern.compile(pattern).matcher(literal.group()).results())
          .map(match -> match.group(1))
          .distinct();
    }
  }

  @Test
  void theLibrarySpellsNoFlagAndMentionsOnlyOptionsThatExist() throws IOException {
    Stream<String> own =
        Main.commandLine().getSubcommands().values().stream()
            .flatMap(command -> command.getCommandSpec().optionsMap().keySet().stream());
    List<String> flags =
        Stream.concat(
                own, Stream.of("--driver-memory", "--executor-memory", "--jars", "--packages"))
            .toList();

    assertThat(found("((?:\\w+ )?--[a-z-]+)"))
        .containsOnly("run --dry-run", "norm --explain", "with --files");
    assertThat(found("(?<!\\$)\\{([a-z][a-z-]+)[ }]").map(name -> "--" + name))
        .hasSizeGreaterThan(20)
        .isSubsetOf(flags);
  }
}
