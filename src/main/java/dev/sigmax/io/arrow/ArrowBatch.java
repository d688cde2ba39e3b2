package dev.sigmax.io.arrow;

import com.github.luben.zstd.Zstd;
import com.google.flatbuffers.Table;
import dev.sigmax.io.file.Fault;
import dev.sigmax.message.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.arrow.flatbuf.BodyCompressionMethod;
import org.apache.arrow.flatbuf.CompressionType;
import org.apache.arrow.flatbuf.RecordBatch;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The buffers of one batch, of which only those are read that are asked for. Arrow's own loader
 * needs every column's type to be one that it knows, and takes Arrow 0.17's compressed bytes for
 * numbers.
 */
final class ArrowBatch {
  private static final String OLD_CODEC = "ARROW:experimental_compression";
  private static final int MOST_UNPACKED_BYTES = Integer.MAX_VALUE - 16;

  final RecordBatch rows;
  private final FSDataInputStream in;
  private final ArrowMessage message;
  private final String codec;
  private final int windowBytes;

  /** Each buffer that is not compressed is read that many bytes at a time. */
  ArrowBatch(FSDataInputStream in, ArrowMessage message, RecordBatch rows, int windowBytes)
      throws Fault {
    this.in = in;
    this.message = message;
    this.rows = rows;
    this.windowBytes = windowBytes;
    var stated = rows.compression();
    this.codec =
        stated == null
            ? message.notes().getOrDefault(OLD_CODEC, "").toUpperCase(Locale.ROOT)
            : stated.method() != BodyCompressionMethod.BUFFER
                ? "method " + stated.method()
                : Map.of(CompressionType.LZ4_FRAME, "LZ4", CompressionType.ZSTD, "ZSTD")
                    .getOrDefault(stated.codec(), "codec " + stated.codec());
    if (!codec.matches("|UNCOMPRESSED|LZ4(_FRAME)?|ZSTD")) {
      throw Fault.unsupported("the compression " + Text.quote(codec), "Write it with LZ4 or zstd.");
    }
  }

  /** Reads a field that the Arrow of Spark 3.5 has no method for. */
  private static final class ViewCounts extends Table {
    private static final int SLOT = 12;

    long sumOfFirst(int views) {
      return IntStream.range(0, views)
          .mapToLong(k -> bb.getLong(__vector(__offset(SLOT)) + Long.BYTES * k))
          .sum();
    }
  }

  /** A column of views has as many further buffers as it needs in this batch. */
  int firstBufferOf(ArrowColumn column) {
    return column.firstBuffer
        + (column.viewsBefore == 0
            ? 0
            : Math.toIntExact(
                ((ViewCounts) message.head().header(new ViewCounts()))
                    .sumOfFirst(column.viewsBefore)));
  }

  /** The bits that say which of a node's values are there; nothing if all are. */
  @Nullable Buffer validity(int node, int buffer) throws IOException {
    return rows.nodes(Objects.checkIndex(node, rows.nodesLength())).nullCount() == 0
        ? null
        : buffer(buffer);
  }

  Buffer buffer(int index) throws IOException {
    var place = rows.buffers(Objects.checkIndex(index, rows.buffersLength()));
    long start = message.bodyStart() + place.offset();
    long end = start + place.length();
    if (place.offset() < 0 || end < start || end > message.end()) {
      throw ArrowMessage.damaged();
    }
    if (codec.matches("|UNCOMPRESSED") || end == start) {
      return new Buffer(start, end - start);
    }
    // Its length comes first, or −1 if it was not worth compressing.
    long length = ArrowMessage.read(in, start, Long.BYTES, end).getLong();
    Buffer buffer =
        new Buffer(start + Long.BYTES, length == -1 ? end - start - Long.BYTES : length);
    if (length > MOST_UNPACKED_BYTES) {
      throw Fault.unsupported("a compressed buffer of over 2 GB", "Write it in smaller batches.");
    } else if (length > 0) {
      byte[] packed =
          ArrowMessage.read(in, start + Long.BYTES, Math.toIntExact(end - start - Long.BYTES), end)
              .array();
      buffer.window = ByteBuffer.wrap(unpack(packed, (int) length)).order(ByteOrder.LITTLE_ENDIAN);
    }
    return buffer;
  }

  private byte[] unpack(byte[] packed, int length) throws IOException {
    byte[] all =
        codec.equals("ZSTD")
            ? Zstd.decompress(packed, length)
            : new FramedLZ4CompressorInputStream(new ByteArrayInputStream(packed))
                .readNBytes(length + 1);
    if (all.length != length) {
      throw ArrowMessage.damaged();
    }
    return all;
  }

  /** Some bytes of the body, seen through a window. */
  final class Buffer {
    ByteBuffer window = ByteBuffer.allocate(0);
    private final long start;
    private final long length;
    private long windowStart;

    private Buffer(long start, long length) {
      this.start = start;
      this.length = length;
    }

    /** Moves the window over those bytes, and returns where in it they start. */
    int locate(long first, long count) throws IOException {
      if (first < 0 || count < 0 || count > length - first) {
        throw ArrowMessage.damaged();
      }
      if (first < windowStart || first + count > windowStart + window.capacity()) {
        windowStart = first;
        window =
            ArrowMessage.read(
                in,
                start + first,
                Math.toIntExact(Math.min(length - first, Math.max(count, windowBytes))),
                start + length);
      }
      return (int) (first - windowStart);
    }

    boolean bit(long index) throws IOException {
      int at = locate(index / Byte.SIZE, 1);
      return (window.get(at) >> (int) (index % Byte.SIZE) & 1) != 0;
    }

    long offset(long index, int bytes) throws IOException {
      int at = locate(index * bytes, bytes);
      return bytes == Long.BYTES ? window.getLong(at) : window.getInt(at);
    }
  }
}
