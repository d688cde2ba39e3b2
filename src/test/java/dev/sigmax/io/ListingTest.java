package dev.sigmax.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.testing.Frames;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.streaming.Trigger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which files a folder or a glob stands for. */
class ListingTest {
  private final Path folder = MatrixFiles.folder();

  private String write(String name, int value) {
    return MatrixFiles.write(folder.resolve(name), value + "\n");
  }

  private String read(String below) {
    return Read.of(1, folder + below).text();
  }

  @Test
  void hiddenNamesAreThoseThatSparkPassesOver() {
    write("day=1/a.csv", 1);
    write("day=2/_src=x/b.csv", 2);
    write("day=2/c.csv._COPYING_", 9);
    write("_temporary/d.csv", 3);
    write(".cache/e.csv", 9);

    assertThat(read("")).isEqualTo("1|2");
    assertThat(read("/*")).isEqualTo("1|2");
    assertThat(read("/*/*.csv")).isEqualTo("1");
    assertThat(read("/_temporary/*.csv")).isEqualTo("3");
    assertThat(read("/_t*/*.csv")).isEqualTo("3");
    assertThat(read("/{day=1/a,_temporary/d}.csv")).isEqualTo("3|1");
  }

  @Test
  void aGlobTakesColonsAndPassesOverFilesWhereItNeedsFolders() {
    write("10:30/a:1.csv", 1);
    write("11:30/a:2.csv", 2);
    write("notes", 9);

    assertThat(read("/*/*.csv")).isEqualTo("1|2");
    assertThat(read("/1?:30/a:2.csv")).isEqualTo("2");
    assertThat(read("/10:30/../11:30/*")).isEqualTo("2");
    assertThat(Read.refusal(1, folder + "/notes/*")).contains("no such file");
  }

  @Test
  void aLinkNeitherDropsNorRepeatsAFileInSilence() throws IOException {
    write("a/x.csv", 1);
    Files.createSymbolicLink(folder.resolve("a/loop"), folder);
    Files.createSymbolicLink(folder.resolve("latest"), folder.resolve("a"));
    Files.createSymbolicLink(folder.resolve("other.csv"), Path.of(MatrixFiles.text("y.csv", "2")));
    Read read = Read.of(1, folder.toString());
    Files.createSymbolicLink(folder.resolve("a/gone.csv"), folder.resolve("none"));

    assertThat(read.text()).isEqualTo("1|2");
    assertThat(read.notices()).hasSize(2).allMatch(notice -> notice.contains("only once"));
    assertThat(Read.refusal(1, folder.toString())).contains("gone.csv: this link leads to no file");
    assertThat(Read.refusal(1, folder + "/a/*.csv")).contains("gone.csv");
    assertThat(read("/a/x*")).isEqualTo("1");
  }

  @Test
  void aNameThatIsNoUtf8IsRefused() throws Exception {
    write("a.csv", 1);
    Function<String, ProcessBuilder> shell =
        verb ->
            new ProcessBuilder("bash", "-c", verb + " $'caf\\xe9.csv'").directory(folder.toFile());
    assumeTrue(
        shell.apply("echo 2 >").start().waitFor() == 0, "this file system has no such names");

    try {
      assertThat(Read.refusal(1, folder.toString())).contains("not valid in the locale's encoding");
    } finally {
      // Maven could not remove it.
      shell.apply("rm").start().waitFor();
    }
  }

  @ParameterizedTest
  @CsvSource({
    ".hoodie/hoodie.properties, day=1, Hudi",
    "metadata/v1.metadata.json, data, Iceberg",
    "_orc_acid_version, delta_0000001_0000001_0000, Hive ACID",
    "_orc_acid_version, base_0000007, Hive ACID"
  })
  void aTableWithALogIsRefusedFromAnySide(String mark, String inner, String kind) {
    write("lake/t/" + mark, 0);
    String part =
        MatrixFiles.write(
            folder.resolve("lake/t/" + inner + "/a.parquet"),
            MatrixFiles.bytes("src/test/resources/frames/float16.parquet"));

    for (String input : List.of("/lake/t", "/lake/t/" + inner, "/lake/*/*/*.parquet", "/lake")) {
      assertThat(Read.refusal(1, folder + input)).contains(kind, "--table");
    }
    Options insisting = Read.options(1).with(ReadOptions.FORMAT, "parquet");
    for (Read read : List.of(Read.of(1, part), Read.of(insisting, folder + "/lake/t/" + inner))) {
      assertThat(read.text()).isEqualTo("3 0|0 1");
      assertThat(read.notices()).singleElement().asString().contains(kind, "log was not read");
    }
  }

  @Test
  void otherFilesThatAreKeptBesideATableAreRead() {
    write("_delta_log/0.json", 0);
    write("exports/a.csv", 1);

    assertThat(read("/exports")).isEqualTo("1");
  }

  private void commit(String batch, String... files) {
    MatrixFiles.write(
        folder.resolve("_spark_metadata/" + batch),
        Stream.of(files)
            .map(file -> "\n{\"path\":\"hdfs://old/sink/" + file + "\",\"action\":\"add\"}")
            .collect(Collectors.joining("", "v1", "")));
  }

  @Test
  void aStreamingSinkIsReadByItsLog() throws IOException {
    write("k=a b/part-1.csv", 1);
    write("k=c/part-2.csv", 2);
    write("k=c/part-orphan.csv", 9);
    write("k=c/part-3.csv", 3);
    commit("8", "k=c/part-orphan.csv");
    commit("9.compact", "k=a%20b/part-1.csv", "k=c/part-2.csv");
    commit("10", "k=c/part-3.csv");

    assertThat(read("")).isEqualTo("1|2|3");
    assertThat(read("/k=c")).isEqualTo("2|3");
    assertThat(read("/*/part*")).isEqualTo("1|2|3");
    Files.delete(folder.resolve("k=c/part-3.csv"));
    assertThat(Read.refusal(1, folder.toString())).contains("part-3.csv, which is not there");
    assertThat(read("/k=a b")).isEqualTo("1");
    commit("12");
    assertThat(Read.refusal(1, folder.toString())).contains("batch 11 is missing");
  }

  @Test
  void aBatchThatIsCommittedDuringARunIsNoPartOfIt() {
    write("part-1.csv", 1);
    commit("0", "part-1.csv");

    long rows =
        Read.with(
            Options.DEFAULTS,
            List.of(folder.toString()),
            (source, notes) -> {
              write("part-2.csv", 2);
              commit("1", "part-2.csv");
              source.blocks().collect();
              return source.confirm();
            });

    assertThat(rows).isOne();
  }

  @Test
  @Tag("slow")
  void aSinkThatSparkWroteHasTheRowsThatSparkReads() throws Exception {
    String sink = folder + "/my sink";
    for (int batch = 0; batch < 12; batch++) {
      MatrixFiles.write(folder.resolve("in/" + batch), batch + ",k:" + batch % 2);
    }
    Frames.session()
        .readStream()
        .schema("x double, k string")
        .option("maxFilesPerTrigger", 1)
        .csv(folder + "/in")
        .writeStream()
        .partitionBy("k")
        .trigger(Trigger.AvailableNow())
        .option("checkpointLocation", folder + "/progress")
        .start(sink)
        .awaitTermination();
    MatrixFiles.write(
        Path.of(sink, "k=k%3A0", "part-orphan.parquet"),
        MatrixFiles.bytes("src/test/resources/frames/float16.parquet"));

    assertThat(Matrices.flatten(Read.of(2, sink).stored()))
        .hasSize((int) Frames.session().read().parquet(sink).count())
        .containsExactlyInAnyOrder(IntStream.range(0, 12).asDoubleStream().toArray());
  }

  @Test
  void aMissingConnectorIsNamed() {
    assertThat(Read.refusal(1, "s3a://bucket/a.csv"))
        .containsPattern("no connector for s3a://.* --packages org.apache.hadoop:hadoop-aws:3");
    assertThat(Read.refusal(1, "s3://bucket/a.csv")).contains("Write s3a://");
    assertThat(Read.refusal(1, "nosuch://bucket/a.csv")).contains("no connector for nosuch://");
  }
}
