package dev.sigmax.io;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.Zstd;
import dev.sigmax.Missing;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.testing.Archives;
import dev.sigmax.testing.Containers;
import dev.sigmax.testing.MatrixFiles;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A feature of a binary file gives the matrix that was meant, or a refusal that names it. */
class StoredFeaturesTest {
  private static final String FILES = "src/test/resources/features/";
  private static final double[][] MEANT =
      IntStream.range(0, 9)
          .mapToObj(i -> IntStream.range(0, 5).mapToDouble(j -> (7 * i + 3 * j) % 11).toArray())
          .toArray(double[][]::new);

  private static Options array(String name) {
    return name == null ? Read.options(3) : Read.options(3).with(ReadOptions.ARRAY, name);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fixed",
        "roomy",
        "more-rows",
        "more-columns",
        "more-of-both",
        "single",
        "checksum",
        "lzf",
        "lz4",
        "zstd",
        "bitshuffle",
        "skipped",
        "compact",
        "early",
        "named-type",
        "soft"
      })
  void everyLayoutOfHdf5GivesEveryEntry(String name) {
    for (String file : List.of("old.h5", "new.h5")) {
      assertThat(Read.of(array(name), FILES + file).stored()).as(file).isDeepEqualTo(MEANT);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "new.h5, plain-edges",
    "packed.nc, scaled",
    "packed.nc, unsigned",
    "axis.nc,",
    "encodings.arrow,",
    "encodings.arrows,",
    "0.17.feather,"
  })
  void whatIsStoredBecomesWhatWasMeant(String file, String name) {
    assertThat(Read.of(array(name), FILES + file).stored()).isDeepEqualTo(MEANT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"filled", "default", "ranged"})
  void fillValuesAreMissing(String name) {
    assertThat(Read.refusal(array(name), FILES + "packed.nc")).contains("--missing");
    assertThat(
            Read.of(array(name).with(ReadOptions.MISSING, Missing.ZERO), FILES + "packed.nc")
                .stored())
        .isDeepEqualTo(MEANT);
  }

  @ParameterizedTest
  @CsvSource({
    "lacking.h5, szip, SZIP",
    "lacking.h5, scaled, scale-offset",
    "lacking.h5, blosc, Blosc",
    "lacking.h5, outside, external",
    "lacking.h5, records, compound",
    "lacking.h5, far, link",
    "lacking.h5, virtual, virtual",
    "lacking.h5, ragged, variable length",
    "lacking.h5, spoilt, checksum",
    "beside.h5,, records",
    "no-x.h5ad,, --array",
    "kinds.mat, cell, cell array",
    "v4.mat,, version 4",
    "nested.arrow,, nested",
    "bytes.parquet,, encoded"
  })
  void whatIsNotUnderstoodIsNamed(String file, String name, String feature) {
    String refusal = Read.refusal(array(name), FILES + file);

    assertThat(refusal).startsWith(FILES + file);
    assertThat(refusal.substring((FILES + file).length())).contains(feature);
    assertThat(refusal.contains("damaged")).isEqualTo("spoilt".equals(name));
  }

  @Test
  void truthValuesAndLargeUnsignedNumbersKeepTheirMeaning() {
    assertThat(Read.of(1, FILES + "boolean.h5ad").text()).isEqualTo("1 0 1|0 1 1");
    assertThat(Read.of(array("truth"), FILES + "kinds.mat").text()).isEqualTo("1 0|0 1");
    assertThat(Read.of(array("huge"), FILES + "kinds.mat").stored()[0])
        .containsExactly(0x1p63, 0x3p62);
  }

  @Test
  void aChunkThatWasNeverWrittenIsNoticed() {
    Read read = Read.of(array("gap"), FILES + "lacking.h5");

    assertThat(read.text()).isEqualTo("1 2|0 0|3 4");
    assertThat(read.notices()).singleElement().asString().contains("written");
  }

  @Test
  void quantisedWeightsAreRefused() {
    String file =
        Containers.safetensors(
            ("'fc.weight':{'dtype':'I8','shape':[2,2],'data_offsets':[0,4]},"
                    + "'fc.weight_scale':{'dtype':'F32','shape':[1],'data_offsets':[4,8]}")
                .replace('\'', '"'),
            new byte[] {1, 2, 3, 4, 0, 0, 0, 63});

    assertThat(Read.refusal(array("fc.weight"), file)).contains("quanti");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "features/encodings.arrow",
        "features/encodings.arrows",
        "frames/named-index.parquet"
      })
  void filesThatWereJoinedAreRefused(String name) {
    byte[] one = MatrixFiles.bytes("src/test/resources/" + name);

    assertThat(
            Read.refusal(
                2,
                MatrixFiles.write(MatrixFiles.folder().resolve(name), Archives.joined(one, one))))
        .contains("joined");
  }

  @Test
  void aCutInALaterZstdFrameLosesNoRows() {
    byte[] frame = Zstd.compress("1,2\n3,4\n".getBytes(StandardCharsets.UTF_8));
    byte[] skippable = {0x50, 0x2a, 0x4d, 0x18, 1, 0, 0, 0, 7};
    byte[] whole = Archives.joined(skippable, frame, frame);
    IntFunction<String> less =
        cut ->
            MatrixFiles.write(
                MatrixFiles.folder().resolve("a.csv.zst"),
                Arrays.copyOf(whole, whole.length - cut));

    assertThat(Read.of(1, less.apply(0)).text()).isEqualTo("1 2|3 4|1 2|3 4");
    for (int cut = 1; cut < frame.length; cut++) {
      assertThat(Read.refusal(1, less.apply(cut))).as("%s bytes short", cut).isNotNull();
    }
  }

  @Test
  void aHuggingFaceFolderIsWhatItsStateLists() {
    Path folder = MatrixFiles.folder();
    Map.of("b.arrow", 1, "a.arrow", 2, "cache-1.arrow", 3)
        .forEach(
            (name, value) ->
                MatrixFiles.write(
                    folder.resolve(name),
                    MatrixFiles.bytes(Containers.arrow(new double[][] {{value, 0}}, true, 1))));
    MatrixFiles.write(folder.resolve("dataset_info.json"), "{}");
    MatrixFiles.write(
        folder.resolve("state.json"),
        "{'_data_files': [{'filename': 'b.arrow'}, {'filename': 'a.arrow'}]}".replace('\'', '"'));

    assertThat(Read.of(2, folder.toString()).text()).isEqualTo("1 0|2 0");
    assertThat(folder.resolve("a.arrow").toFile().delete()).isTrue();
    assertThat(Read.refusal(2, folder.toString())).contains("\"a.arrow\", which is missing");
  }
}
