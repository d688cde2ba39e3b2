package dev.sigmax.io.parquet;

import dev.sigmax.io.file.Floats;
import dev.sigmax.io.frame.Unread;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.function.DoubleSupplier;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;

/** Which of Parquet's types are numbers, and how each is read. */
final class ParquetNumbers {
  private static final int MOST_DECIMAL_SCALE = 1000;

  private ParquetNumbers() {}

  /** Not truth values, dates or times, although those are stored as numbers. */
  static boolean holdsNumbers(PrimitiveType type) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return decimal.getScale() <= MOST_DECIMAL_SCALE;
    }
    return switch (type.getPrimitiveTypeName()) {
      case FLOAT, DOUBLE -> true;
      case INT32, INT64 -> meaning == null || meaning instanceof IntLogicalTypeAnnotation;
      // By its name, since Spark 3.5's Parquet has no class for it.
      default -> String.valueOf(meaning).equals("FLOAT16");
    };
  }

  static Unread.Leaf leafOf(PrimitiveType type) {
    String meaning = String.valueOf(type.getLogicalTypeAnnotation());
    return switch (type.getPrimitiveTypeName()) {
      case BOOLEAN -> Unread.Leaf.TRUTH;
      case INT32, INT64, INT96 -> holdsNumbers(type) ? Unread.Leaf.WHOLE : Unread.Leaf.OTHER;
      default ->
          holdsNumbers(type)
              ? Unread.Leaf.REAL
              : meaning.matches("STRING|ENUM|JSON") ? Unread.Leaf.TEXT : Unread.Leaf.BYTES;
    };
  }

  static DoubleSupplier decoder(PrimitiveType type, ValuesReader reader) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      int scale = decimal.getScale();
      return switch (type.getPrimitiveTypeName()) {
        case INT32 -> () -> BigDecimal.valueOf(reader.readInteger(), scale).doubleValue();
        case INT64 -> () -> BigDecimal.valueOf(reader.readLong(), scale).doubleValue();
        default ->
            () ->
                new BigDecimal(new BigInteger(reader.readBytes().getBytes()), scale).doubleValue();
      };
    }
    boolean unsigned = meaning instanceof IntLogicalTypeAnnotation whole && !whole.isSigned();
    return switch (type.getPrimitiveTypeName()) {
      case DOUBLE -> reader::readDouble;
      case FLOAT -> reader::readFloat;
      case INT32 ->
          unsigned
              ? () -> (double) Integer.toUnsignedLong(reader.readInteger())
              : reader::readInteger;
      case INT64 ->
          unsigned ? () -> Floats.unsigned(reader.readLong()) : () -> (double) reader.readLong();
      default ->
          () -> Floats.half(Short.reverseBytes(reader.readBytes().toByteBuffer().getShort()));
    };
  }
}
