package dev.sigmax.io.hdf;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * What a dataset's elements are.
 *
 * @param code NumPy's for a type that is read, such as f8; else what the elements are, in words
 * @param sides those that an element adds to the dataset's own, if it is an array or like one
 */
public record HdfType(Content content, String code, ByteOrder order, long[] sides) {
  /** The kinds of element. */
  public enum Content {
    NUMBERS,
    /** They may be numbers, but can't be read. */
    UNREADABLE,
    REFERENCES,
    TEXT
  }

  /** By their size, sign bit, precision, exponent's place and size, mantissa's size, and bias. */
  private static final Map<String, String> FLOATS =
      Map.of(
          "2 15 16 10 5 10 15", "f2",
          "2 15 16 7 8 7 127", "bf2",
          "4 31 32 23 8 23 127", "f4",
          "8 63 64 52 11 52 1023", "f8");

  private static final int BIG_ENDIAN = 1;
  private static final int SIGNED = 1 << 3;
  private static final int VAX = 1 << 6;
  private static final long[] NONE = {};

  /** For what may be a whole row. */
  private static final long[] SEVERAL = {2};

  static HdfType read(ByteBuffer body) {
    int version = (body.get(body.position()) >> 4) & 0xF;
    int kind = body.get() & 0xF;
    int bits = HdfStore.small(body, 3);
    int size = body.getInt();
    return switch (kind) {
      case 0, 4 -> whole(body, bits, size);
      case 1 -> real(body, bits, size);
      case 2 -> unreadable("a type of times", NONE);
      case 3 -> other(Content.TEXT);
      case 5 -> unreadable("an opaque type", NONE);
      case 6 ->
          unreadable(
              "a compound type, for records or complex numbers",
              (bits & 0xFFFF) > 2 ? SEVERAL : NONE);
      case 7 -> other(Content.REFERENCES);
      case 8 -> enumeration(body, bits & 0xFFFF, version);
      case 9 ->
          (bits & 0xF) == 1 || read(body).content.compareTo(Content.REFERENCES) >= 0
              ? other(Content.TEXT)
              : unreadable("a type of variable length", SEVERAL);
      case 10 -> array(body, version);
      case 11 -> unreadable("a complex type", NONE);
      default -> unreadable("a type of the new class " + kind, NONE);
    };
  }

  private static HdfType unreadable(String what, long[] sides) {
    return new HdfType(Content.UNREADABLE, what, ByteOrder.LITTLE_ENDIAN, sides);
  }

  private static HdfType other(Content content) {
    return new HdfType(content, "text or references", ByteOrder.LITTLE_ENDIAN, NONE);
  }

  private static HdfType numbers(String code, int bits) {
    return new HdfType(
        Content.NUMBERS,
        code,
        (bits & BIG_ENDIAN) == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN,
        NONE);
  }

  /** An integer, or a bit field, which PyTables uses for truth values. */
  private static HdfType whole(ByteBuffer body, int bits, int size) {
    int offset = body.getShort();
    int precision = body.getShort();
    return offset == 0 && precision == Byte.SIZE * size && List.of(1, 2, 4, 8).contains(size)
        ? numbers(((bits & SIGNED) == 0 ? "u" : "i") + size, bits)
        : unreadable("an integer type of " + precision + " bits in " + size + " bytes", NONE);
  }

  private static HdfType real(ByteBuffer body, int bits, int size) {
    int offset = body.getShort();
    int precision = body.getShort();
    int exponentAt = body.get();
    int exponentBits = body.get();
    int mantissaAt = body.get();
    String code =
        FLOATS.get(
            IntStream.of(
                    size,
                    bits >> 8 & 0xFF,
                    precision,
                    exponentAt,
                    exponentBits,
                    body.get(),
                    body.getInt())
                .mapToObj(Integer::toString)
                .collect(Collectors.joining(" ")));
    boolean impliedOne = (bits >> 4 & 3) == 2;
    return code != null && offset + mantissaAt == 0 && (bits & VAX) == 0 && impliedOne
        ? numbers(code, bits)
        : unreadable("a floating-point type of " + precision + " bits that is not IEEE's", NONE);
  }

  /** h5py stores truth values so. Any other enumeration holds codes, and not amounts. */
  private static HdfType enumeration(ByteBuffer body, int members, int version) {
    HdfType base = read(body);
    String rest = StandardCharsets.ISO_8859_1.decode(body).toString();
    String truth = version < 3 ? "FALSE\0\0\0TRUE\0\0\0\0\0\1" : "FALSE\0TRUE\0\0\1";
    return members == 2 && base.code.matches("[iu]1") && rest.startsWith(truth)
        ? numbers("b1", 0)
        : unreadable("an enumerated type", NONE);
  }

  private static HdfType array(ByteBuffer body, int version) {
    long[] sides = new long[HdfStore.small(body, 1)];
    HdfStore.take(body, version < 3 ? 3 : 0);
    Arrays.setAll(sides, k -> HdfStore.unsigned(body, Integer.BYTES));
    HdfStore.take(body, version < 3 ? Integer.BYTES * sides.length : 0);
    HdfType base = read(body);
    return new HdfType(base.content, base.code, base.order, joined(sides, base.sides));
  }

  static long[] joined(long[] first, long[] second) {
    return LongStream.concat(LongStream.of(first), LongStream.of(second)).toArray();
  }
}
