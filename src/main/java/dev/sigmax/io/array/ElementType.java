package dev.sigmax.io.array;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.Floats;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The real element types of binary arrays, by NumPy's codes. */
public enum ElementType {
  F8(8),
  F4(4),
  F2(2),
  /** bfloat16, for which NumPy has no code. */
  BF2(2),

  /** NumPy's longdouble on x86: 80 bits, and padding. */
  F12(12),
  F16(16),
  I8(8),
  I4(4),
  I2(2),
  I1(1),
  U8(8),
  U4(4),
  U2(2),
  U1(1),
  B1(1);

  public final int bytes;

  ElementType(int bytes) {
    this.bytes = bytes;
  }

  static Optional<ElementType> of(String code) {
    return Arrays.stream(values())
        .filter(type -> type.name().toLowerCase(Locale.ROOT).equals(code))
        .findFirst();
  }

  boolean isInteger() {
    return name().matches("[IU].");
  }

  /** Converts the buffer's first elements into out[offset] and on. */
  public void decode(ByteBuffer buffer, int count, double[] out, int offset) throws Fault {
    // The common types have their own loops, which are several times as fast.
    if (this == F8) {
      buffer.asDoubleBuffer().get(out, offset, count);
    } else if (this == F4) {
      for (int i = 0; i < count; i++) {
        out[offset + i] = buffer.getFloat(i * Float.BYTES);
      }
    } else if (this == I4) {
      for (int i = 0; i < count; i++) {
        out[offset + i] = buffer.getInt(i * Integer.BYTES);
      }
    } else {
      for (int i = 0; i < count; i++) {
        out[offset + i] = get(buffer, i * bytes);
      }
    }
  }

  public double get(ByteBuffer buffer, int at) throws Fault {
    return switch (this) {
      case F8 -> buffer.getDouble(at);
      case F4 -> buffer.getFloat(at);
      case F2 -> Floats.half(buffer.getShort(at));
      case BF2 -> Float.intBitsToFloat(buffer.getShort(at) << 16);
      case F12, F16 -> extended(buffer, at);
      case I8 -> (double) buffer.getLong(at);
      case I4 -> buffer.getInt(at);
      case I2 -> buffer.getShort(at);
      case I1 -> buffer.get(at);
      case U8 -> Floats.unsigned(buffer.getLong(at));
      case U4 -> (double) Integer.toUnsignedLong(buffer.getInt(at));
      case U2 -> Short.toUnsignedInt(buffer.getShort(at));
      case U1 -> Byte.toUnsignedInt(buffer.get(at));
      case B1 -> buffer.get(at) == 0 ? 0 : 1;
    };
  }

  /** The header doesn't say whose longdouble it is. x86's has a leading 1 that others lack. */
  private double extended(ByteBuffer buffer, int at) throws Fault {
    boolean little = buffer.order() == ByteOrder.LITTLE_ENDIAN;
    long digits = buffer.getLong(little ? at : at + bytes - 8);
    short head = buffer.getShort(little ? at + 8 : at + bytes - 10);
    int exponent = head & 0x7FFF;
    long top = bytes < 16 ? 0 : buffer.getLong(little ? at + 8 : at);
    boolean zero = digits == 0 && exponent == 0;
    // x86's padding holds anything, but seldom what would be a number of ordinary size elsewhere.
    boolean foreign = zero ? Math.abs(((top >>> 48) & 0x7FFF) - 0x3FFF) < 128 : digits >= 0;
    if (foreign || (!zero && exponent < 0x3FFF - 1200)) {
      throw new Fault(
          "the longdouble numbers are not x86's, or are too small for a double.",
          "Save the array as float64.");
    }
    double magnitude =
        exponent == 0x7FFF && digits << 1 != 0
            ? Double.NaN
            : Math.scalb(Floats.unsigned(digits), exponent - 0x3FFF - 63);
    return head < 0 ? -magnitude : magnitude;
  }
}
