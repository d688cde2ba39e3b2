package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.testing.Containers;
import dev.sigmax.testing.MatrixFiles;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class EachArrayTest {
  private final String model =
      Containers.safetensors(
          "'__metadata__':{},'dense':{'dtype':'I8','shape':[2,2],'data_offsets':[0,4]},'bias':{'dtype':'I8','shape':[2],'data_offsets':[0,2]},"
              + "'conv':{'dtype':'I8','shape':[1,2,2],'data_offsets':[0,4]},'odd':{'dtype':'F8_E5M2','shape':[2,2],'data_offsets':[0,4]}",
          new byte[] {3, 0, 0, 4});

  @Test
  void eachMatrixGetsAResultAndASmallOneNoJob() throws IOException {
    Run run =
        Run.inProcess(
            "norm",
            "--each-array",
            "--flatten",
            "--json",
            model,
            "src/test/resources/containers/v5.mat");

    assertThat(run.code()).isEqualTo(3);
    assertThat(run.out()).hasLineCount(5);
    assertThat(run.json(0).get("array").asText()).isEqualTo("dense");
    assertThat(run.json(0).get("stable_rank").asDouble()).isCloseTo(25.0 / 16, within(1e-14));
    assertThat(run.json(0).get("passes").asInt()).isZero();
    assertThat(run.json(1).get("norm").asDouble()).isCloseTo(5, within(1e-14));
    assertThat(run.json(1).get("notices").toString()).contains("reshaped kernel");
    assertThat(run.json(2).get("array").asText() + run.json(2).get("message"))
        .contains("odd", "F8_E5M2");
    assertThat(run.json(4).get("array").asText()).isEqualTo("Problem.A");
  }

  @Test
  void aPersonGetsALineForEachAndHearsWhatWasLeftOut() {
    Run run = Run.inProcess("norm", "--each-array", model);

    assertThat(run.out())
        .hasLineCount(1)
        .containsPattern("norm 4 .*stable rank 1.562 +2 x 2 +dense");
    assertThat(run.err()).contains("\"conv\". To take them too, use --flatten");
  }

  @Test
  void theOtherFilesOfAModelsFolderArePassedOverButADamagedShardIsNot() {
    Path folder = Path.of(model).getParent();
    String settings = MatrixFiles.write(folder.resolve("config.json"), "{\"layers\": 2}");
    Run run = Run.inProcess("norm", "--each-array", folder.toString());
    MatrixFiles.write(folder.resolve("b.safetensors"), "version https://git-lfs");

    assertThat(run.out()).containsPattern("norm 4 .*dense");
    assertThat(run.err()).containsPattern("passed over.*\"config.json\"");
    assertThat(Run.inProcess("norm", "--each-array", settings).err())
        .contains("no matrices under names");
    assertThat(Run.inProcess("norm", "--each-array", folder.toString()).err())
        .contains("b.safetensors", "Git LFS");
  }
}
