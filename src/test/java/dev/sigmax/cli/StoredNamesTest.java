package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sigmax.source.ReadHint;
import dev.sigmax.testing.MatrixFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The names under which work is stored. If one changed, that work would be lost. */
class StoredNamesTest {
  static final String PLAIN_READING = "||0|||||ERROR|false|";
  static final String PLAIN_SOLVING =
      "0x1.0c6f7a0b5ed8dp-20 0x1.12e0be826d695p-30 1 auto exact 0x1.0c6f7a0b5ed8dp-20 0x1.0p0";

  static String digest(String barred) throws Exception {
    byte[] text = barred.replace('|', '\n').getBytes(StandardCharsets.UTF_8);
    return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text), 0, 16);
  }

  static String stamp(Path file) throws IOException {
    return "file://"
        + file
        + " "
        + Files.size(file)
        + " "
        + Files.getLastModifiedTime(file).toMillis()
        + " "
        + Files.getAttribute(file, "unix:ctime");
  }

  private static Path checkpointOf(String file, String options, String key) throws Exception {
    Path folder = MatrixFiles.folder();
    assertThat(
            Run.inProcess(("norm " + file + " --checkpoint " + folder + " " + options).split(" "))
                .code())
        .isZero();
    return folder.resolve("run2-" + digest(stamp(Path.of(file)) + "|" + key));
  }

  @Test
  void aCheckpointIsNamedByItsFilesAndItsOptions() throws Exception {
    String file = MatrixFiles.text("a.csv", "a;b;c\n1;2;3\n4;5;7\n");
    Path plain =
        checkpointOf(
            file, "--route gram", PLAIN_READING + "|" + PLAIN_SOLVING + " NONE 0|gram 0 3");
    Path chosen =
        checkpointOf(
            file,
            "--route stream --standardize --tol 0.5 --failure-probability 0.25 --seed 7 --method"
                + " lanczos --cautious-epsilon 2 --cautious-alpha 4 --format table --header no"
                + " --skip 1 --separator ; --decimal comma --columns 1 --columns 2-3 --drop 2"
                + " --missing drop-row --array x",
            "table|false|1|;|true|1"
                + '\t'
                + "2-3|2|DROP_ROW|false|x|0x1.0p-1 0x1.0p-2 7 lanczos none 0x1.0p1 0x1.0p2"
                + " STANDARDIZE 0|stream 0 2");

    assertThat(records(plain)).containsExactly("gram-1-0-dealt-HASH/gram-matrix", "plan");
    assertThat(records(chosen))
        .containsExactly(
            "plan",
            "stream-1-0-dealt-HASH/column-means",
            "stream-1-0-dealt-HASH/solver",
            "stream-1-0-dealt-HASH/vectors-HASH");
  }

  private static List<String> records(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile)
          .map(
              file ->
                  folder.relativize(file).toString().replaceAll("-[0-9a-f][0-9a-f-]{10,}", "-HASH"))
          .distinct()
          .sorted()
          .toList();
    }
  }

  @Test
  void aSecondReadingHasAFolderNamedByWhatTheFirstFound() throws Exception {
    String file = MatrixFiles.text("a.csv", "1;x\n".repeat(20_000) + "1,5;x\n");
    Path run =
        checkpointOf(
            file,
            "--route gram --center --drop 2",
            "||0||||2|ERROR|false||" + PLAIN_SOLVING + " CENTER 0|gram 0 1");

    assertThat(records(run.resolve(digest("DECIMAL_COMMA 0"))))
        .containsExactly("gram-1-0-dealt-HASH/gram-matrix-and-means", "plan");
    assertThat(Stream.of(ReadHint.Topic.values()).map(Enum::name))
        .contains(
            "READ_WHOLE",
            "NUMBER_IN_COLUMN",
            "DECIMAL_POINT",
            "DECIMAL_COMMA",
            "AMBIGUOUS_NUMBER",
            "LABELS",
            "STRAY_QUOTES",
            "QUOTED_LINES");
  }

  @Test
  void aJobsSummaryAndRecordKeepTheirNamesAndTheirOrder() throws Exception {
    Job job =
        new Job("incremental: true|options: {standardize: true, missing: zero}").with(1, "1,2|3,5");
    JsonNode record = job.run(1).json(0);
    String input = digest(stamp(job.data(1)));
    String fields =
        "format_version date input status exit_code norm lower upper bound failure_probability"
            + " tolerance rows cols nonzeros frobenius stable_rank complex centering"
            + " left_out_columns method line_search route route_reason kernel seed partitions"
            + " iterations restarts passes resumed seconds notices top_columns checks tightened"
            + " warm_start job options finished_at input_fingerprint stacked dates_read";

    assertThat(record.get("input_fingerprint").asText()).isEqualTo(input);
    assertThat(job.output.resolve("state").toFile().list())
        .containsExactly("2026-03-01-" + digest(input + "|||0|||||ZERO|false||standardize"));
    assertThat(record.fieldNames()).toIterable().containsSubsequence(fields.split(" "));
    assertThat(job.run(2).json(0).fieldNames())
        .toIterable()
        .containsExactly(
            "format_version date input status exit_code message job options finished_at"
                .split(" "));
  }
}
