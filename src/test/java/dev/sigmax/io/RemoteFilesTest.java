package dev.sigmax.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.SpectralNorm;
import dev.sigmax.testing.Archives;
import dev.sigmax.testing.Containers;
import dev.sigmax.testing.Frames;
import dev.sigmax.testing.LocalSpark;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import dev.sigmax.testing.RemoteFileSystem;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files for which an open is a round trip, and whose bytes are on known hosts. */
class RemoteFilesTest {
  private static final double[][] A = Matrices.random(40, 3, 1.0, new Random(1));

  private static String parts(String file, int count) {
    LocalSpark.get().hadoopConfiguration().set("fs.remote.impl", RemoteFileSystem.class.getName());
    Path folder = MatrixFiles.folder();
    for (int k = 0; k < count; k++) {
      MatrixFiles.write(
          folder.resolve(k + "-" + new File(file).getName()), MatrixFiles.bytes(file));
    }
    return "remote://" + folder;
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "npy", "npz", "mtx", "parquet", "orc"})
  void theHeadersOfManyPartsTakeOneOpenEachAndNotInTurn(String format) {
    String file =
        switch (format) {
          case "csv" -> MatrixFiles.csv(A);
          case "npy" -> MatrixFiles.npy(A, false);
          case "npz" -> Archives.compressedSparse(A, true, true);
          case "mtx" -> MatrixFiles.coordinates(A, new Random(1));
          default -> Frames.write(Frames.of(A, Frames.Style.ARRAY), format);
        };
    String folder = parts(file, 20);
    RemoteFileSystem.OPENS.clear();
    SpectralNorm.ofFiles(LocalSpark.get(), folder).explain();

    assertThat(RemoteFileSystem.OPENS.values()).hasSize(20).containsOnly(1);
  }

  @Test
  void theLibrariesOfContainersNeedNoLocalFile() {
    double[][] a = {{3, 0}, {0, 4}};
    Map<String, byte[]> member = Map.of("a.h5", MatrixFiles.bytes(Containers.hdf5(a)));
    for (String file :
        List.of(
            Containers.hdf5(a),
            Containers.mat(a),
            Containers.arrow(a, false, 1),
            Containers.fvecs(a),
            Containers.safetensors(a),
            Containers.tar(member),
            Containers.zip(
                Map.of("a.json", "[[3, 0], [0, 4]]".getBytes(StandardCharsets.UTF_8))))) {
      assertThat(Read.of(2, parts(file, 2)).text()).as(file).isEqualTo("3 0|0 4|3 0|0 4");
    }
  }

  @Test
  void eachTaskPrefersTheHostOfItsBytes() throws Exception {
    List<String> preferences = new CopyOnWriteArrayList<>();
    SparkListener listener =
        new SparkListener() {
          @Override
          public void onStageSubmitted(SparkListenerStageSubmitted stage) {
            preferences.add(stage.stageInfo().taskLocalityPreferences().toString());
          }
        };
    String folder = parts(MatrixFiles.npy(A, false), 2);
    SparkContext spark = LocalSpark.get().sc();
    spark.listenerBus().waitUntilEmpty();
    spark.addSparkListener(listener);
    Read read = Read.of(4, folder);
    spark.listenerBus().waitUntilEmpty();
    spark.removeSparkListener(listener);

    assertThat(read.rows()).isEqualTo(80);
    assertThat(preferences.get(0).replaceAll("[A-Z]\\w+|[.]invalid", ""))
        .matches("[(][(]near[^(]*[(]far[^(]*[(]near[^(]*[(]far[^(]*");
  }
}
