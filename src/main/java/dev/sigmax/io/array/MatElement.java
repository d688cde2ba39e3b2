package dev.sigmax.io.array;

import dev.sigmax.io.file.Fault;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/**
 * An element of a MAT-file of version 5, as a stream: a type, a length, and that many bytes. An
 * array's bytes are further elements.
 */
final class MatElement extends InputStream {
  static final int ARRAY = 14;
  private static final int COMPRESSED = 15;
  private static final int HEADER_BYTES = 128;
  private static final int MOST_SMALL_BYTES = 1 << 24;

  /** By their codes. An array may be stored in a narrower type than its class. */
  private static final Map<Integer, ElementType> TYPES =
      Map.of(
          1,
          ElementType.I1,
          2,
          ElementType.U1,
          3,
          ElementType.I2,
          4,
          ElementType.U2,
          5,
          ElementType.I4,
          6,
          ElementType.U4,
          7,
          ElementType.F4,
          9,
          ElementType.F8,
          12,
          ElementType.I8,
          13,
          ElementType.U8);

  final int type;
  final long length;
  final ByteOrder order;
  private final InputStream in;
  private long left;
  private @Nullable MatElement current;
  private long padding;
  private boolean used;

  private MatElement(InputStream in, ByteOrder order, int type, long length) {
    this.in = in;
    this.order = order;
    this.type = type;
    this.length = length;
    this.left = length;
  }

  /** The whole file, whose elements are its variables. */
  static MatElement ofFile(InputStream in) throws IOException {
    String header = new String(in.readNBytes(HEADER_BYTES), StandardCharsets.ISO_8859_1);
    if (!header.endsWith("\0\1IM") && !header.endsWith("\1\0MI")) {
      throw new Fault("this is no MAT-file of version 5 to 7.3.", "Save it with -v7.");
    }
    return new MatElement(
        in, header.endsWith("IM") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN, 0, -1);
  }

  static Fault damaged() {
    return new Fault(
        "the file is damaged or cut short: a variable promises more than it holds.",
        "Copy or write it again.");
  }

  /** The next element inside this one, or null. It passes over what is left of the one before. */
  @Nullable MatElement next() throws IOException {
    if (current != null) {
      current.transferTo(OutputStream.nullOutputStream());
      readNBytes((int) padding);
    }
    byte[] bytes = readNBytes(Long.BYTES);
    if (bytes.length == 0) {
      return null;
    }
    if (bytes.length < Long.BYTES) {
      throw damaged();
    }
    ByteBuffer tag = ByteBuffer.wrap(bytes).order(order);
    int code = tag.getInt();
    // Up to four bytes fit in the tag itself.
    boolean small = code >>> 16 != 0;
    current =
        small
            ? new MatElement(
                new ByteArrayInputStream(bytes, 4, 4), order, code & 0xFFFF, code >>> 16)
            : new MatElement(this, order, code, Integer.toUnsignedLong(tag.getInt()));
    padding = small || code == COMPRESSED ? 0 : -current.length & 7;
    return current;
  }

  MatElement requireNext() throws IOException {
    MatElement next = next();
    if (next == null) {
      throw damaged();
    }
    return next;
  }

  /** What a variable is stored in: itself, or its unpacked bytes as the only element of another. */
  Optional<MatElement> unpacked() {
    return Optional.of(this)
        .filter(any -> type == COMPRESSED)
        .map(
            packed ->
                new MatElement(
                    new BufferedInputStream(new InflaterInputStream(packed)), order, 0, -1));
  }

  ElementType elementType() throws Fault {
    ElementType known = TYPES.get(type);
    if (known == null) {
      throw damaged();
    }
    return known;
  }

  /** Whether numbers were taken from it, or from an array inside it. */
  boolean wasUsed() {
    return used;
  }

  ByteBuffer numbers() throws IOException {
    for (InputStream outer = this; outer instanceof MatElement element; outer = element.in) {
      element.used = true;
    }
    return bytes();
  }

  private ByteBuffer bytes() throws IOException {
    // It grows as they come, so a false length costs no memory.
    return ByteBuffer.wrap(readNBytes(Math.toIntExact(length))).order(order);
  }

  private ByteBuffer smallBytes() throws IOException {
    if (length > MOST_SMALL_BYTES) {
      throw damaged();
    }
    return bytes();
  }

  int[] ints() throws IOException {
    int[] all = new int[(int) Math.min(length, MOST_SMALL_BYTES) / Integer.BYTES];
    smallBytes().asIntBuffer().get(all);
    return all;
  }

  String text() throws IOException {
    return new String(smallBytes().array(), StandardCharsets.ISO_8859_1);
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int offset, int wanted) throws IOException {
    if (length < 0 || wanted == 0) {
      return in.read(into, offset, wanted);
    }
    if (left == 0) {
      return -1;
    }
    int count = in.read(into, offset, (int) Math.min(wanted, left));
    if (count < 0) {
      throw damaged();
    }
    left -= count;
    return count;
  }
}
