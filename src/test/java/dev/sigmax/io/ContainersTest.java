package dev.sigmax.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.testing.Containers;
import dev.sigmax.testing.MatrixFiles;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that hold several arrays, archives and codecs. */
class ContainersTest {
  private static final String SAMPLES = "src/test/resources/containers/";
  private static final byte[] ROWS = "1,2\n3,4\n".getBytes(StandardCharsets.UTF_8);

  private static Options named(String array) {
    return Read.options(2).with(ReadOptions.ARRAY, array);
  }

  @ParameterizedTest
  @CsvSource({
    "chunked.h5,",
    "chunked.h5, /g/a",
    "csr.h5ad,",
    "tenx.h5,",
    "v5.mat,",
    "v5.mat, D",
    "v73.mat,",
    "v73.mat, D",
    "lz4.feather,"
  })
  void whatOtherProgramsWroteIsRead(String file, String array) {
    assertThat(Read.of(array == null ? Read.options(3) : named(array), SAMPLES + file).text())
        .isEqualTo("1 0 2|0 0 3|4 5 0|0 6 0");
  }

  @Test
  void aChoiceIsSaidAndWhatWasNeverWrittenIsRefused() {
    assertThat(Read.of(1, SAMPLES + "csr.h5ad").notices())
        .singleElement()
        .asString()
        .contains("\"X\" was read", "--array");
    assertThat(Read.refusal(named("Y"), SAMPLES + "csr.h5ad")).contains("\"obsm/X_pca\"");
    assertThat(Read.refusal(1, SAMPLES + "unwritten.h5")).contains("never written");
  }

  @Test
  void halfPrecisionIsExactAndAPromiseIsChecked() {
    byte[] data = {0, 0x3C, 0, (byte) 0xC1, (byte) 0x80, 0x3F, 0x20, (byte) 0xC0};
    String file =
        Containers.safetensors(
            "'h':{'dtype':'F16','shape':[1,2],'data_offsets':[0,4]},'b':{'dtype':'BF16','shape':[1,1,2],'data_offsets':[4,8]},'big':{'dtype':'F32','shape':[99999,99999],'data_offsets':[0,39999200004]}",
            data);

    assertThat(Read.of(named("h"), file).text()).isEqualTo("1 -2.5");
    assertThat(Read.refusal(named("b"), file)).contains("tensor \"b\"", "--flatten");
    Read flat = Read.of(named("b").with(ReadOptions.FLATTEN, true), file);
    assertThat(flat.text()).isEqualTo("1 -2.5");
    assertThat(flat.notices()).singleElement().asString().contains("not of the layer");
    assertThat(Read.refusal(named("big"), file)).contains("promises more than the file holds");
    assertThat(Read.refusal(1, file)).contains("Choose one with --array");
  }

  @Test
  void anArchiveGivesItsOneMatrixOrTheChosenOne() {
    byte[] other = {'5', '\n'};
    byte[] mtx =
        "%%MatrixMarket matrix array real general\n1 1\n7\n".getBytes(StandardCharsets.UTF_8);
    for (Function<Map<String, byte[]>, String> pack :
        List.<Function<Map<String, byte[]>, String>>of(Containers::zip, Containers::tar)) {
      String two = pack.apply(Map.of("../../a.csv.gz", MatrixFiles.gzip(ROWS), "d/b.csv", other));

      assertThat(Read.refusal(1, two)).contains("\"d/b.csv\"", "--array");
      assertThat(Read.of(named("a.csv.gz"), two).text()).isEqualTo("1 2|3 4");
      assertThat(
              Read.of(
                      2,
                      pack.apply(Map.of("t/t.mtx", mtx, "t/t_b.mtx", other, "__MACOSX/t", other)))
                  .text())
          .isEqualTo("7");
      assertThat(Read.refusal(1, pack.apply(Map.of("inner", MatrixFiles.bytes(two)))))
          .contains("archive inside an archive");
    }
  }

  @Test
  void aTruncatedFileIsNeverAShorterOne() {
    byte[] rows = "1,2\n3,4\n".repeat(100_000).getBytes(StandardCharsets.UTF_8);
    Stream.concat(
            Containers.CODECS.stream().map(codec -> Containers.compressed("a.csv", codec, rows)),
            Stream.of(Containers.tar(Map.of("a.csv", rows))))
        .forEach(
            file -> {
              assertThat(Read.of(2, file).rows()).as(file).isEqualTo(200_000);
              byte[] bytes = MatrixFiles.bytes(file);
              MatrixFiles.write(
                  java.nio.file.Path.of(file), Arrays.copyOf(bytes, bytes.length * 9 / 10));
              assertThat(Read.refusal(2, file)).as(file).contains("cut short");
            });
  }
}
