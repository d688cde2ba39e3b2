package dev.sigmax.store;

import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * A binary file that is either whole or not used: "SIGMAX", a version, the content, and the CRC-32
 * of all that.
 */
public final class StoredRecord {
  private static final byte[] MAGIC = "SIGMAX".getBytes(StandardCharsets.US_ASCII);

  /** Writes a record's content. */
  @FunctionalInterface
  public interface Writer {
    void write(DataOutput out) throws IOException;
  }

  /** Reads what a {@link Writer} wrote. */
  @FunctionalInterface
  public interface Reader<T> {
    T read(DataInput in) throws IOException;
  }

  private StoredRecord() {}

  public static void write(OutputFile file, int version, Writer content) throws IOException {
    file.write(
        stream -> {
          CRC32 crc = new CRC32();
          DataOutputStream out = new DataOutputStream(new CheckedOutputStream(stream, crc));
          out.write(MAGIC);
          out.writeShort(version);
          content.write(out);
          out.writeInt((int) crc.getValue());
        });
  }

  /** Nothing if there is no such file. The sum is checked first, so no reader sees damaged data. */
  public static <T> Optional<T> read(
      String typed, Configuration hadoop, int version, Reader<T> content) throws IOException {
    FileSystem system = Locations.fileSystem(Locations.path(typed), hadoop);
    Path path = Drafts.contentOf(Locations.path(typed), system).orElse(null);
    if (path == null) {
      return Optional.empty();
    }
    try (FSDataInputStream in = system.open(path, 1 << 16)) {
      requireSum(in, system.getFileStatus(path).getLen() - Integer.BYTES);
      in.seek(0);
      if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC) || in.readShort() != version) {
        throw new IOException("a later release of Sigmax, or another program, wrote it");
      }
      return Optional.of(content.read(in));
    }
  }

  private static void requireSum(DataInputStream in, long length) throws IOException {
    CRC32 crc = new CRC32();
    byte[] chunk = new byte[1 << 16];
    for (long left = length; left > 0; left -= chunk.length) {
      int some = (int) Math.min(left, chunk.length);
      in.readFully(chunk, 0, some);
      crc.update(chunk, 0, some);
    }
    if (length < MAGIC.length || in.readInt() != (int) crc.getValue()) {
      throw new IOException("it is damaged");
    }
  }
}
