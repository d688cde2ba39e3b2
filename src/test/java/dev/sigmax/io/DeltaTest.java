package dev.sigmax.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.Missing;
import dev.sigmax.io.list.Listing;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.testing.MatrixFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeltaTest {
  private static final String TABLES = "src/test/resources/delta/";

  /** In a place whose name needs escaping. */
  private static Path copy(String table) throws IOException {
    Path folder = MatrixFiles.folder().resolve("my 100% table");
    FileUtils.copyDirectory(new File(TABLES + table), folder.toFile());
    return folder;
  }

  private static List<String> rows(Options options, Object input) {
    return List.of(Read.of(options, input.toString()).text().split("\\|"));
  }

  private static void commit(Path table, int version, String action) {
    MatrixFiles.write(
        table.resolve("_delta_log/%020d.json".formatted(version)),
        action.replace('\'', '"') + "\n");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4})
  void deletedRowsAreLeftOutWhereverTheFileIsCut(int partitions) throws IOException {
    Read read = Read.of(partitions, copy("deleted").toString());

    assertThat(read.stored())
        .isEqualTo(
            IntStream.range(0, 500)
                .filter(x -> x % 3 != 0)
                .mapToObj(x -> new double[] {x, x, -x})
                .toArray(double[][]::new));
    assertThat(read.rows()).isEqualTo(333);
  }

  @ParameterizedTest
  @ValueSource(strings = {"by-name", "by-id"})
  void columnsAreTheTablesAndNotTheFiles(String table) {
    Read read = Read.of(Read.options(1).with(ReadOptions.MISSING, Missing.ZERO), TABLES + table);

    assertThat(read.names()).containsExactly("z", "a", "the day", "gone");
    assertThat(read.text().split("\\|")).containsExactlyInAnyOrder("1 2 7 0", "3 4 8 5");
    assertThat(read.notices()).anyMatch(notice -> notice.contains("partitioned by \"the day\""));
    assertThat(Read.refusal(1, TABLES + table)).contains("column \"gone\": the value is null");
    assertThat(rows(Read.options(1).with(ReadOptions.COLUMNS, List.of("the day")), TABLES + table))
        .containsExactlyInAnyOrder("7", "8");
  }

  @Test
  void sparksVectorsAreReadFromTheTableAPartitionOrAFolderAbove() throws IOException {
    Path table = copy("vectors");
    // The checkpoint must then give the schema.
    for (String file : List.of("00000000000000000000.crc", "00000000000000000001.crc")) {
      Files.delete(table.resolve("_delta_log/" + file));
    }
    Options features = Read.options(2).with(ReadOptions.COLUMNS, List.of("features"));

    for (Object input :
        List.of(
            table,
            table.getParent(),
            table + "/shop=a b",
            table + "/*/day=*",
            TABLES + "vectors")) {
      assertThat(rows(features, input)).containsExactly("1 2", "0 3");
    }
    assertThat(rows(features, table + "/shop=a b/day=2")).containsExactly("0 3");
    assertThat(Read.refusal(1, table + "/shop=c%2Fd")).contains("lists no data here");
    assertThat(Read.refusal(1, table + "/*/*/*.parquet"))
        .contains("is a Delta table", "Name that folder");
    assertThat(Read.of(features.with(ReadOptions.FORMAT, "parquet"), table.toString()).rows())
        .isEqualTo(3);
  }

  @Test
  void aCommitDuringTheRunIsNotSeenButChangesTheFingerprint() throws IOException {
    Path table = copy("vectors");
    Configuration hadoop = new Configuration();
    Listing before = Listing.of(List.of(table.toString()), Optional.empty(), hadoop);
    String first = before.files().get(0).path().getName();

    commit(table, 2, "{'remove':{'path':'shop=a%20b/day=1/" + first + "','dataChange':true}}");

    before.requireUnchanged(hadoop);
    Listing after = Listing.of(List.of(table.toString()), Optional.empty(), hadoop);
    assertThat(List.of(before.files().size(), after.files().size())).containsExactly(2, 1);
    assertThat(after.fingerprint()).isNotEqualTo(before.fingerprint());
  }

  @Test
  void whatCannotBeKnownIsRefused() throws IOException {
    Path later = copy("vectors");
    commit(
        later,
        2,
        "{'protocol':{'minReaderVersion':3,'minWriterVersion':7,'readerFeatures':['novel'],'writerFeatures':['novel']}}");
    Path gap = copy("by-name");
    Files.delete(gap.resolve("_delta_log/00000000000000000003.json"));
    Path cut = copy("vectors");
    commit(cut, 2, "{'remove':{'path':'sh");
    Path vacuumed = copy("deleted");
    FileUtils.listFiles(vacuumed.toFile(), new String[] {"bin"}, false).forEach(File::delete);

    assertThat(Read.refusal(1, later.toString())).contains("novel", "--table 'delta.`" + later);
    assertThat(Read.refusal(1, gap.toString())).contains("log of this Delta table can't be read");
    assertThat(Read.refusal(1, cut.toString())).contains("log of this Delta table can't be read");
    assertThat(Read.refusal(1, vacuumed.toString())).contains("deletion vector can't be read");
    assertThat(
            Read.refusal(
                Read.options(1).with(ReadOptions.FORMAT, "delta"),
                "examples/second-difference.csv"))
        .contains("not the folder of a Delta table");
  }

  @Test
  void tripletsAreTheLiveRowsUnderTheTablesNames() throws IOException {
    Options triplets = Read.options(2).with(ReadOptions.FORMAT, "triplets");
    Options byDay = triplets.with(ReadOptions.COLUMNS, List.of("z", "the day", "a"));

    for (String table : List.of("by-name", "by-id")) {
      Read read = Read.of(byDay, copy(table).toString());
      assertThat(read.text()).isEqualTo("2 0|0 4");
      assertThat(read.names()).containsExactly("7", "8");
    }
    Read edges = Read.of(triplets, copy("edges").toString());
    assertThat(edges.names()).containsExactly("a", "c");
    assertThat(edges.text()).isEqualTo("0 2|3 0");
  }

  @Test
  void aTableWhoseCatalogHoldsCommitsIsRefused() throws IOException {
    Path table = copy("edges");
    commit(
        table,
        2,
        "{'protocol': {'minReaderVersion': 3, 'minWriterVersion': 7, 'readerFeatures':"
            + " ['catalogManaged'], 'writerFeatures': ['catalogManaged']}}");

    assertThat(Read.refusal(1, table.toString())).contains("catalog");
  }

  @Test
  void tripletsFollowTheColumnMapping() {
    Options triplets =
        Read.options(1)
            .with(ReadOptions.FORMAT, "triplets")
            .with(ReadOptions.COLUMNS, List.of("z", "the day", "a"));

    assertThat(rows(triplets, TABLES + "by-id")).containsExactly("2 0", "0 4");
  }
}
