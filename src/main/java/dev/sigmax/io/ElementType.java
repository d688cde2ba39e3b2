package dev.sigmax.io;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The real element types of binary arrays, by NumPy's codes. */
enum ElementType {
  F8(8),
  F4(4),
  I8(8),
  I4(4),
  I2(2),
  I1(1),
  U8(8),
  U4(4),
  U2(2),
  U1(1),
  B1(1);

  final int bytes;

  ElementType(int bytes) {
    this.bytes = bytes;
  }

  static Optional<ElementType> of(String code) {
    return Arrays.stream(values())
        .filter(type -> type.name().toLowerCase(Locale.ROOT).equals(code))
        .findFirst();
  }

  /** Converts the buffer's first elements into out[offset], out[offset + stride] and so on. */
  void decode(ByteBuffer buffer, int count, double[] out, int offset, int stride) {
    if (this == F8 && stride == 1) {
      buffer.asDoubleBuffer().get(out, offset, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      out[offset + i * stride] = get(buffer, i * bytes);
    }
  }

  private double get(ByteBuffer buffer, int at) {
    return switch (this) {
      case F8 -> buffer.getDouble(at);
      case F4 -> buffer.getFloat(at);
      case I8 -> (double) buffer.getLong(at);
      case I4 -> buffer.getInt(at);
      case I2 -> buffer.getShort(at);
      case I1 -> buffer.get(at);
      case U8 -> unsigned(buffer.getLong(at));
      case U4 -> (double) Integer.toUnsignedLong(buffer.getInt(at));
      case U2 -> Short.toUnsignedInt(buffer.getShort(at));
      case U1 -> Byte.toUnsignedInt(buffer.get(at));
      case B1 -> buffer.get(at) == 0 ? 0 : 1;
    };
  }

  /** Both halves are exact, so their sum is rounded once. */
  private static double unsigned(long bits) {
    return (double) (bits >>> 32) * 0x1p32 + (double) (bits & 0xFFFFFFFFL);
  }
}
