package dev.sigmax.store;

import dev.sigmax.serial.Envelope;
import java.io.DataInput;
import java.io.IOException;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** A binary file that is either whole or not used, in an {@link Envelope}. */
public final class StoredRecord {

  /** Reads what a {@link Envelope.Writer} wrote. */
  @FunctionalInterface
  public interface Reader<T> {
    T read(DataInput in) throws IOException;
  }

  /** Reads a record of any version from 1 on. */
  @FunctionalInterface
  interface VersionedReader<T> {
    T read(int version, DataInput in) throws IOException;
  }

  private StoredRecord() {}

  public static void write(OutputFile file, int version, Envelope.Writer content)
      throws IOException {
    file.write(stream -> Envelope.write(stream, version, content));
  }

  /** Nothing if there is no such file. The sum is checked first, so no reader sees damaged data. */
  public static <T> Optional<T> read(
      String typed, Configuration hadoop, int version, Reader<T> content) throws IOException {
    return read(typed, hadoop, version, version, (found, in) -> content.read(in));
  }

  static <T> Optional<T> read(
      String typed, Configuration hadoop, int oldest, int newest, VersionedReader<T> content)
      throws IOException {
    FileSystem system = Locations.fileSystem(Locations.path(typed), hadoop);
    Path path = Drafts.contentOf(Locations.path(typed), system).orElse(null);
    if (path == null) {
      return Optional.empty();
    }
    try (FSDataInputStream in = system.open(path, 1 << 16)) {
      Envelope.requireSum(in, system.getFileStatus(path).getLen());
      in.seek(0);
      int version = Envelope.version(in);
      if (version < oldest || version > newest) {
        throw new IOException("a later release of Sigmax, or another program, wrote it");
      }
      return Optional.of(content.read(version, in));
    }
  }
}
