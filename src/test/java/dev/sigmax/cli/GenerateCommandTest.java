package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sigmax.study.Family;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GenerateCommandTest {
  private final Path folder = MatrixFiles.folder();

  @ParameterizedTest
  @CsvSource({
    "e.npy, e.start.npy",
    "e.csv, e.start.npy",
    "e.mtx, e.start.npy",
    "new/parts, new/parts/_start.npy"
  })
  void everyFormHoldsTheSameMatrixAndItsStart(String name, String start) throws IOException {
    String out = folder.resolve(name).toString();
    double[][] expected = new double[23][];
    Arrays.setAll(expected, i -> Family.E.matrix(5, 23, 7).apply(i));

    Run.inProcess("generate", "A", "--rows=90", "--cols=3", "--out", out);
    Run run = Run.inProcess("generate", "E", "--seed=5", "--rows=23", "--cols=7", "--out", out);
    JsonNode norm =
        Run.inProcess("norm", "--json", out, "--start", folder.resolve(start).toString()).json(0);

    assertThat(run.out()).contains(folder.resolve(start).toString());
    assertThat(norm.get("rows").asInt()).isEqualTo(23);
    assertThat(Matrices.lapackNorm(expected))
        .isBetween(norm.get("lower").asDouble(), norm.get("upper").asDouble());
    assertThat(Path.of(out).getParent().toFile().list()).noneMatch(left -> left.startsWith("."));
  }

  @Test
  void aFolderOfOtherThingsIsLeftAlone() {
    Path kept = Path.of(MatrixFiles.write(folder.resolve("part-0.npy"), "mine"));
    assertThat(Run.inProcess("generate", "D", "--out", folder.toString()).code()).isEqualTo(2);
    assertThat(kept).hasContent("mine");
  }
}
