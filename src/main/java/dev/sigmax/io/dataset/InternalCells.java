package dev.sigmax.io.dataset;

import dev.sigmax.source.CopiedColumn;
import java.math.BigInteger;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StringType;
import org.jspecify.annotations.Nullable;

/** The cells of Spark's internal rows, as Parquet stores them. */
final class InternalCells {
  /** Spark can't read a decimal of so few digits from bytes. */
  private static final int LONG_DIGITS = 18;

  private InternalCells() {}

  /** As a {@link CopiedColumn} has it; null for what is no single value. */
  static @Nullable String typeOf(DataType type) {
    if (type instanceof DecimalType decimal) {
      return "%s x (DECIMAL(%s,%s))"
          .formatted(
              decimal.precision() <= LONG_DIGITS ? "int64" : "binary",
              decimal.precision(),
              decimal.scale());
    }
    return switch (type instanceof StringType ? "string" : type.typeName()) {
      case "string" -> CopiedColumn.TEXT;
      case "boolean", "float", "double", "binary" -> type.typeName() + " x";
      case "byte" -> "int32 x (INTEGER(8,true))";
      case "short" -> "int32 x (INTEGER(16,true))";
      case "integer" -> "int32 x";
      case "long" -> "int64 x";
      case "date" -> "int32 x (DATE)";
      case "timestamp" -> "int64 x (TIMESTAMP(MICROS,true))";
      case "timestamp_ntz" -> "int64 x (TIMESTAMP(MICROS,false))";
      default -> null;
    };
  }

  /** It shares nothing with the row. */
  static @Nullable Object of(InternalRow row, int place, DataType type) {
    if (row.isNullAt(place)) {
      return null;
    }
    if (type instanceof DecimalType decimal) {
      BigInteger digits =
          row.getDecimal(place, decimal.precision(), decimal.scale())
              .toJavaBigDecimal()
              .setScale(decimal.scale())
              .unscaledValue();
      return decimal.precision() <= LONG_DIGITS
          ? (Object) digits.longValue()
          : digits.toByteArray();
    }
    Object cell =
        type instanceof StringType
            ? row.getUTF8String(place).getBytes()
            : type.typeName().equals("timestamp_ntz")
                ? (Object) row.getLong(place)
                : row.get(place, type);
    return cell instanceof byte[] bytes ? bytes.clone() : cell;
  }
}
