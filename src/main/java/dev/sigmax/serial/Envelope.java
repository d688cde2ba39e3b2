package dev.sigmax.serial;

import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;

/**
 * What stands around the content of a stored record: "SIGMAX" and a version before it, and the
 * CRC-32 of all that after it.
 */
public final class Envelope {
  private static final byte[] MAGIC = "SIGMAX".getBytes(StandardCharsets.US_ASCII);

  /** Writes a record's content. */
  @FunctionalInterface
  public interface Writer {
    void write(DataOutput out) throws IOException;
  }

  private Envelope() {}

  public static void write(OutputStream stream, int version, Writer content) throws IOException {
    CRC32 crc = new CRC32();
    DataOutputStream out = new DataOutputStream(new CheckedOutputStream(stream, crc));
    out.write(MAGIC);
    out.writeShort(version);
    content.write(out);
    out.writeInt((int) crc.getValue());
  }

  /** Reads up to the content. It is negative for what is no such record. */
  public static int version(DataInputStream in) throws IOException {
    return Arrays.equals(in.readNBytes(MAGIC.length), MAGIC) ? in.readShort() : -1;
  }

  /** Reads a record of that many bytes to its end. */
  public static void requireSum(DataInputStream in, long bytes) throws IOException {
    long length = bytes - Integer.BYTES;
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
