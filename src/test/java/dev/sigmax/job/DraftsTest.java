package dev.sigmax.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sigmax.report.ExitCode;
import dev.sigmax.store.OutputFile;
import dev.sigmax.store.StoredRecord;
import dev.sigmax.testing.DeletingFileSystem;
import dev.sigmax.testing.MatrixFiles;
import java.io.DataInput;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A rename that fails after the old file has gone loses nothing. */
class DraftsTest {
  private final Configuration hadoop = DeletingFileSystem.settings();
  private final Path local = MatrixFiles.folder();
  private final String folder = "deleting://" + local;

  @AfterEach
  void mendTheConnection() {
    DeletingFileSystem.FAILURES.set(0);
  }

  private void store(int value) throws IOException {
    StoredRecord.write(new OutputFile(folder + "/record", hadoop), 1, out -> out.writeInt(value));
  }

  private Optional<Integer> stored() throws IOException {
    return StoredRecord.read(folder + "/record", hadoop, 1, DataInput::readInt);
  }

  @Test
  void oneFailureIsMendedAtOnceAndNoFileSystemIsOpenedForIt() throws IOException {
    store(1);
    DeletingFileSystem.FAILURES.set(1);

    store(2);

    assertThat(stored()).hasValue(2);
    assertThat(local.toFile().list()).containsExactly("record");
    assertThat(DeletingFileSystem.OPENED).hasValue(1);
  }

  @Test
  void theDraftStandsInForItsFileUntilTheNextWrite() throws IOException {
    store(1);
    DeletingFileSystem.FAILURES.set(99);

    assertThatThrownBy(() -> store(2)).hasMessageContaining("kept in " + folder.replace("//", ""));
    assertThatThrownBy(() -> store(3)).isInstanceOf(IOException.class);
    assertThat(stored()).hasValue(2);
    mendTheConnection();
    store(4);

    assertThat(stored()).hasValue(4);
    assertThat(local.toFile().list()).containsExactly("record");
  }

  @Test
  void aJobStillShowsTheRecordAndItsNextRunPutsItBack() throws IOException {
    JobStore store = new JobStore(folder, hadoop);
    LocalDate date = LocalDate.of(2026, 3, 1);
    store.write(DayRecords.ofFailure(date, "job", "first", ExitCode.FAILED));
    DeletingFileSystem.FAILURES.set(99);

    assertThatThrownBy(
            () -> store.write(DayRecords.ofFailure(date, "job", "second", ExitCode.FAILED)))
        .isInstanceOf(IOException.class);
    assertThat(store.history().on(date).orElseThrow().message()).isEqualTo("second");
    mendTheConnection();
    store.lock(Duration.ZERO, () -> {}).close();

    assertThat(local.resolve("history").toFile().list()).containsExactly(date + ".json");
    assertThat(local.resolve("history/" + date + ".json")).content().contains("second");
  }
}
