package dev.sigmax.io.file;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.MemoryLimitException;

/**
 * The unpacked bytes of a file. It tells damaged data, which is a {@link Fault}, from a failing
 * file system, which is worth another try.
 */
final class Decompressor extends BulkStream {
  private final Compression compression;
  private final InputStream raw;
  private final long checksum;
  private final CRC32 crc = new CRC32();
  private @Nullable InputStream decoder;
  private @Nullable IOException rawFailure;
  private long packedBytes;
  private long unpackedBytes;

  /** The checksum is the CRC-32 of a zip member; gzip and bzip2 carry their own. */
  Decompressor(Compression compression, InputStream raw, long checksum) {
    this.compression = compression;
    this.raw = raw;
    this.checksum = checksum;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int count;
    try {
      if (decoder == null) {
        decoder = compression.decoder(new BufferedInputStream(new Watched(), 1 << 13));
      }
      count = decoder.read(into, offset, length);
    } catch (LinkageError e) {
      throw new Fault(
          "this Spark lacks the library that unpacks it.",
          "Unpack it first, or use a later Spark.");
    } catch (IOException | RuntimeException e) {
      if (e instanceof MemoryLimitException
          || String.valueOf(e.getMessage()).contains("too much memory")) {
        throw new Fault(
            "unpacking it would take over 128 MB.",
            "Unpack it first, or pack it with xz -9 or less, or without zstd's long mode.");
      }
      if (String.valueOf(e.getMessage()).contains("Dictionary")) {
        throw Fault.unsupported(
            "a compression dictionary that is kept elsewhere", "Unpack it first.");
      }
      throw rawFailure == null ? Fault.damagedCompression() : rawFailure;
    }
    if (compression == Compression.DEFLATE) {
      crc.update(into, offset, Math.max(0, count));
      if (count < 0 && crc.getValue() != checksum) {
        throw Fault.damagedCompression();
      }
    }
    unpackedBytes += Math.max(0, count);
    Limits.checkExpansion(packedBytes, unpackedBytes);
    return count;
  }

  /** Unpacked over packed bytes, so far. */
  double expansion() {
    return Math.max(1, (double) unpackedBytes / Math.max(1, packedBytes));
  }

  @Override
  public void close() throws IOException {
    try (raw) {
      if (decoder != null) {
        decoder.close();
      }
    }
  }

  private final class Watched extends BulkStream {

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      try {
        int count = raw.read(into, offset, length);
        packedBytes += Math.max(0, count);
        return count;
      } catch (IOException e) {
        rawFailure = e;
        throw e;
      }
    }
  }
}
