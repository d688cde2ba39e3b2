package dev.sigmax.io.file;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.tukaani.xz.XZInputStream;

/** How a file's bytes are compressed. */
public enum Compression {
  NONE,
  GZIP,
  BZIP2,

  XZ,
  ZSTD,
  LZ4,
  /** Hadoop's .deflate. */
  ZLIB,
  HADOOP_SNAPPY,
  HADOOP_LZ4,
  /** A member of a zip archive. */
  DEFLATE;

  /** What the names of compressed files end in. */
  static final Pattern ENDING = Pattern.compile("\\.(gz|bz2|xz|zstd?|lz4|snappy|deflate)$");

  /** The first four bytes of a frame that holds no data, less their last four bits. */
  private static final int SKIPPABLE = 0x184D2A5;

  /** Enough for xz -9. */
  private static final int MOST_XZ_KILOBYTES = 1 << 17;

  private static final Map<Compression, Pattern> STARTS =
      Map.of(
          GZIP, Pattern.compile("\037\213"),
          BZIP2, Pattern.compile("BZh[1-9](1AY&SY|\027rE8P\220)"),
          XZ, Pattern.compile("\3757zXZ\0"),
          ZSTD, Pattern.compile("\\(\265/\375"),
          LZ4, Pattern.compile("\004\"M\030"));

  /** zstd and LZ4 both let such frames come first. */
  private static InputStream pastSkippableFrames(InputStream packed) throws IOException {
    while (true) {
      packed.mark(Long.BYTES);
      ByteBuffer start =
          ByteBuffer.wrap(packed.readNBytes(Long.BYTES)).order(ByteOrder.LITTLE_ENDIAN);
      if (start.capacity() < Long.BYTES || start.getInt() >>> 4 != SKIPPABLE) {
        packed.reset();
        return packed;
      }
      packed.skipNBytes(Integer.toUnsignedLong(start.getInt()));
    }
  }

  /** From the first bytes. Hadoop's codecs have no mark, so the name must tell. */
  static Compression of(InputStream stored, String name) throws IOException {
    String start =
        new String(
            pastSkippableFrames(new BufferedInputStream(stored, 16)).readNBytes(10),
            StandardCharsets.ISO_8859_1);
    for (Map.Entry<Compression, Pattern> kind : STARTS.entrySet()) {
      if (kind.getValue().matcher(start).lookingAt()) {
        return kind.getKey();
      }
    }
    if (start.startsWith("\0") && name.matches("(?s).*\\.(snappy|lz4)")) {
      return name.endsWith("lz4") ? HADOOP_LZ4 : HADOOP_SNAPPY;
    }
    return name.endsWith(".deflate") && start.matches("(?s)x[\001^\234\332].*") ? ZLIB : NONE;
  }

  /** Files that were joined end to end are read whole. */
  @SuppressWarnings("deprecation") // Spark 3.5's Commons Compress has no builders.
  InputStream decoder(InputStream packed) throws IOException {
    return switch (this) {
      case NONE -> packed;
      case GZIP -> new GzipMembers(packed);
      case BZIP2 -> new BZip2CompressorInputStream(packed, true);
      case XZ -> new XZInputStream(packed, MOST_XZ_KILOBYTES);
      case ZSTD -> new ZstdFrames(packed);
      case LZ4 -> new FramedLZ4CompressorInputStream(pastSkippableFrames(packed), true);
      case ZLIB -> new ZlibMembers(packed);
      case HADOOP_SNAPPY, HADOOP_LZ4 -> new HadoopBlocks(packed, this == HADOOP_SNAPPY);
      case DEFLATE -> new InflaterInputStream(packed, new Inflater(true), 1 << 16);
    };
  }
}
