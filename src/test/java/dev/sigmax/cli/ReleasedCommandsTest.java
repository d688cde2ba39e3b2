package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sigmax.testing.Frames;
import dev.sigmax.testing.MatrixFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Replays commands as a release answered them. A script that relied on it must still work. */
class ReleasedCommandsTest {
  private static final Path RELEASED = Path.of("src/test/resources/released");

  /** Other fields need only keep their type, since a better method may change their values. */
  private static final Set<String> SAME_VALUE =
      Set.of(
          "status",
          "exit_code",
          "rows",
          "cols",
          "nonzeros",
          "complex",
          "centering",
          "left_out_columns",
          "method",
          "line_search",
          "tolerance",
          "seed",
          "date",
          "job",
          "verdict",
          "reused",
          "stale");

  static Stream<String> scripts() throws IOException {
    return Files.readAllLines(RELEASED.resolve("commands.jsonl")).stream();
  }

  @ParameterizedTest(name = "script {index}")
  @MethodSource("scripts")
  void aScriptGetsTheSameFieldsAndExitCodes(String line) throws IOException {
    Path folder = MatrixFiles.folder();
    JsonNode script = new ObjectMapper().readTree(line.replace("@/", folder + "/"));
    for (Map.Entry<String, JsonNode> file : script.path("files").properties()) {
      MatrixFiles.write(folder.resolve(file.getKey()), file.getValue().asText());
    }

    for (JsonNode step : script.get("steps")) {
      String command = step.get("command").asText();
      Run run = Run.inProcess(command.split(" "));

      assertThat(run.code()).as(command).isEqualTo(step.get("exit").asInt());
      for (int k = 0; k < step.path("printed").size(); k++) {
        assertStillHolds(step.get("printed").get(k), run.json(k), command + ", line " + k);
      }
      for (Map.Entry<String, JsonNode> file : step.path("written").properties()) {
        assertThat(Files.readString(folder.resolve(file.getKey())))
            .startsWith(file.getValue().asText());
      }
    }
  }

  private static void assertStillHolds(JsonNode then, JsonNode now, String place) {
    assertThat(now.getNodeType()).as(place).isEqualTo(then.getNodeType());
    for (Map.Entry<String, JsonNode> field : then.properties()) {
      String name = field.getKey();
      JsonNode value = field.getValue();
      assertStillHolds(value, now.path(name), place + ", " + name);
      if (SAME_VALUE.contains(name) || (name.equals("bound") && value.asText().equals("proved"))) {
        assertThat(now.get(name)).as("%s, %s", place, name).isEqualTo(value);
      }
    }
    if (then.has("norm") && then.path("status").asText().equals("converged")) {
      assertThat(now.get("norm").asDouble())
          .as(place)
          .isCloseTo(then.get("norm").asDouble(), withinPercentage(2e-4));
    }
    if (then.path(0).isObject()) {
      assertStillHolds(then.get(0), now.path(0), place);
    }
  }

  @Test
  void everyReleasedOptionIsStillTaken() throws IOException {
    for (String line : Files.readAllLines(RELEASED.resolve("options.txt"))) {
      List<String> words = List.of(line.split(" "));

      assertThat(
              Main.commandLine().getSubcommands().get(words.get(0)).getCommandSpec().optionsMap())
          .containsKeys(words.subList(1, words.size()).toArray(String[]::new));
    }
  }

  @Test
  void theDataSourceKeepsItsColumnsInTheirOrder() throws IOException {
    for (String line : Files.readAllLines(RELEASED.resolve("source.txt"))) {
      String[] parts = line.split("\t");
      StructType schema =
          Frames.session()
              .read()
              .format("sigmax")
              .option("command", parts[0])
              .load("a.csv")
              .schema();

      assertThat(schema.fields())
          .extracting(field -> field.name() + " " + field.dataType().simpleString())
          .startsWith(parts[1].split(","));
    }
  }
}
