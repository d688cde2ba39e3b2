package dev.sigmax.io.arrow;

import dev.sigmax.io.file.Fault;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.arrow.flatbuf.KeyValue;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.MetadataVersion;
import org.apache.hadoop.fs.FSDataInputStream;

/** One message of an Arrow file: its description, and where its body starts. */
record ArrowMessage(Message head, long bodyStart) {
  private static final int MOST_HEAD_BYTES = 1 << 26;

  /**
   * Nothing at the mark of the end. A stream without that mark can't be told from a truncated one.
   */
  static Optional<ArrowMessage> at(FSDataInputStream in, long place, long size) throws IOException {
    if (place == size) {
      throw new Fault(
          "the stream has no end mark, so it may be cut short.",
          "Copy it again, or close its writer.");
    }
    // Before version 0.15 there was no −1 before the length.
    long start =
        place + (read(in, place, Integer.BYTES, size).getInt() == -1 ? Long.BYTES : Integer.BYTES);
    int length = read(in, start - Integer.BYTES, Integer.BYTES, size).getInt();
    if (length == 0) {
      return Optional.empty();
    }
    Message head = Message.getRootAsMessage(readHead(in, start, length, size));
    if (head.version() < MetadataVersion.V4 || head.version() > MetadataVersion.V5) {
      throw Fault.unsupported(
          "version " + (head.version() + 1) + " of Arrow's format", "Write it again with pyarrow.");
    }
    if (head.bodyLength() < 0 || head.bodyLength() > size - start - length) {
      throw damaged();
    }
    return Optional.of(new ArrowMessage(head, start + length));
  }

  long end() {
    return bodyStart + head.bodyLength();
  }

  Map<String, String> notes() {
    return notes(head.customMetadataLength(), head::customMetadata);
  }

  static Map<String, String> notes(int count, IntFunction<KeyValue> pairs) {
    Map<String, String> all = new HashMap<>();
    IntStream.range(0, count)
        .mapToObj(pairs)
        .forEach(pair -> all.put(pair.key(), Objects.requireNonNullElse(pair.value(), "")));
    return all;
  }

  static ByteBuffer readHead(FSDataInputStream in, long place, int count, long size)
      throws IOException {
    if (count > MOST_HEAD_BYTES) {
      throw damaged();
    }
    return read(in, place, count, size);
  }

  static ByteBuffer read(FSDataInputStream in, long place, int count, long size)
      throws IOException {
    if (place < 0 || count < 0 || count > size - place) {
      throw damaged();
    }
    byte[] bytes = new byte[count];
    in.seek(place);
    in.readFully(bytes);
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  static Fault damaged() {
    return new Fault("the file is cut short or damaged.", "Copy it again, or close its writer.");
  }
}
