package dev.sigmax.io.arrow;

import dev.sigmax.io.array.ElementType;
import dev.sigmax.io.file.Fault;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.apache.arrow.flatbuf.Decimal;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.FixedSizeList;
import org.apache.arrow.flatbuf.FloatingPoint;
import org.apache.arrow.flatbuf.Int;
import org.apache.arrow.flatbuf.Type;
import org.jspecify.annotations.Nullable;

/**
 * A column of numbers or of lists of them, and its place in each batch. The numbers are integers,
 * floats or decimals, and may be indices into a dictionary of those.
 */
final class ArrowColumn implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MOST_DECIMAL_SCALE = 1000;

  final int firstNode;
  final int firstBuffer;
  final int viewsBefore;

  /** Arrow's code of the list's type, or 0. */
  final int listType;

  final int listSize;

  /** Null for decimals. */
  final @Nullable ElementType type;

  /** Of one number. */
  final int bytes;

  final int decimalScale;

  /** Null without a dictionary. */
  final @Nullable ElementType indexType;

  final long dictionary;

  private ArrowColumn(Field column, Field numbers, ArrowTypes.Place place) throws Fault {
    this.firstNode = place.nodes;
    this.firstBuffer = place.buffers;
    this.viewsBefore = place.views;
    this.listType = ArrowTypes.isList(column.typeType()) ? column.typeType() : 0;
    this.listSize =
        listType == Type.FixedSizeList
            ? ((FixedSizeList) column.type(new FixedSizeList())).listSize()
            : 0;
    Decimal decimal =
        numbers.typeType() == Type.Decimal ? (Decimal) numbers.type(new Decimal()) : new Decimal();
    this.type =
        switch (numbers.typeType()) {
          case Type.Int -> typeOf((Int) numbers.type(new Int()));
          case Type.FloatingPoint ->
              ElementType.valueOf(
                  "F" + (2 << ((FloatingPoint) numbers.type(new FloatingPoint())).precision()));
          default -> null;
        };
    this.bytes = type == null ? decimal.bitWidth() / Byte.SIZE : type.bytes;
    this.decimalScale = type == null ? decimal.scale() : 0;
    if (bytes < 1 || bytes > 32 || Math.abs(decimalScale) > MOST_DECIMAL_SCALE) {
      throw ArrowMessage.damaged();
    }
    var encoding = numbers.dictionary();
    this.indexType =
        encoding == null
            ? null
            : encoding.indexType() == null ? ElementType.I4 : typeOf(encoding.indexType());
    this.dictionary = encoding == null ? 0 : encoding.id();
  }

  /** Nothing for a column of any other kind. */
  static Optional<ArrowColumn> of(Field column, ArrowTypes.Place place) throws Fault {
    Field numbers =
        ArrowTypes.isList(column.typeType()) && column.dictionary() == null
            ? column.children(0)
            : column;
    return List.of(Type.Int, Type.FloatingPoint, Type.Decimal).contains(numbers.typeType())
        ? Optional.of(new ArrowColumn(column, numbers, place))
        : Optional.empty();
  }

  private static ElementType typeOf(Int whole) {
    return ElementType.valueOf((whole.isSigned() ? "I" : "U") + whole.bitWidth() / Byte.SIZE);
  }

  boolean isList() {
    return listType != 0;
  }

  /** One of its numbers, or of its dictionary's. */
  double number(ByteBuffer buffer, int at) throws Fault {
    if (type != null) {
      return type.get(buffer, at);
    }
    byte[] digits = new byte[bytes];
    for (int k = 0; k < bytes; k++) {
      digits[bytes - 1 - k] = buffer.get(at + k);
    }
    return new BigDecimal(new BigInteger(digits), decimalScale).doubleValue();
  }
}
