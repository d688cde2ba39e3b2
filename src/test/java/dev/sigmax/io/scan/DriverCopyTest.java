package dev.sigmax.io.scan;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sigmax.io.file.InputFile;
import dev.sigmax.store.Locations;
import dev.sigmax.testing.LocalSpark;
import dev.sigmax.testing.MatrixFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DriverCopyTest {
  @ParameterizedTest
  @ValueSource(ints = {300_000, 20_000_000})
  void otherBytesAndOtherSizesShowButNotOtherTimes(int length) throws IOException {
    LocalSpark.get();
    byte[] bytes = new byte[length];
    Path file = Path.of(MatrixFiles.write(MatrixFiles.folder().resolve("a"), bytes));
    InputFile input = new InputFile("a", Locations.path("file:" + file), length, "");
    DriverCopy copy = DriverCopy.of(List.of(input, input)).get(input.path());

    Files.setLastModifiedTime(file, FileTime.fromMillis(0));
    copy.requireSameHere();
    // Between two samples, where the file is small enough to be compared whole.
    bytes[length < 1 << 24 ? 4200 : length - 1] = 1;
    MatrixFiles.write(file, bytes);
    assertThatThrownBy(copy::requireSameHere)
        .hasMessageContaining("the same size, but other bytes");
    MatrixFiles.write(file, new byte[length + 1]);
    assertThatThrownBy(copy::requireSameHere)
        .hasMessageContaining(length + 1 + " bytes, not " + length);
  }
}
