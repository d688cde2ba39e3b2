package dev.sigmax.io.frame;

import dev.sigmax.io.scan.Floats;
import java.io.EOFException;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;

/** One column of numbers in a row group: one for each row, or a list. */
final class ParquetLeaf {
  private static final int MOST_DECIMAL_SCALE = 1000;

  private final ColumnReaderImpl reader;
  private final DoubleSupplier number;

  /** The definition levels at which there is a number, and at which a list has an element. */
  private final int numberLevel;

  private final int elementLevel;
  private final boolean list;
  private long left;

  ParquetLeaf(MessageType schema, ColumnDescriptor column, PageReader pages) {
    this.left = pages.getTotalValueCount();
    this.reader = new ColumnReaderImpl(column, pages, new PrimitiveConverter() {}, null);
    this.number = decoder(column.getPrimitiveType(), reader);
    this.numberLevel = column.getMaxDefinitionLevel();
    this.list = column.getMaxRepetitionLevel() > 0;
    String[] path = column.getPath();
    while (list && schema.getMaxRepetitionLevel(Arrays.copyOf(path, path.length - 1)) > 0) {
      path = Arrays.copyOf(path, path.length - 1);
    }
    this.elementLevel = schema.getMaxDefinitionLevel(path);
  }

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

  private static DoubleSupplier decoder(PrimitiveType type, ColumnReaderImpl reader) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      int scale = decimal.getScale();
      return switch (type.getPrimitiveTypeName()) {
        case INT32 -> () -> BigDecimal.valueOf(reader.getInteger(), scale).doubleValue();
        case INT64 -> () -> BigDecimal.valueOf(reader.getLong(), scale).doubleValue();
        default ->
            () ->
                new BigDecimal(new BigInteger(reader.getBinary().getBytes()), scale).doubleValue();
      };
    }
    boolean unsigned = meaning instanceof IntLogicalTypeAnnotation whole && !whole.isSigned();
    return switch (type.getPrimitiveTypeName()) {
      case DOUBLE -> reader::getDouble;
      case FLOAT -> reader::getFloat;
      case INT32 ->
          unsigned
              ? () -> (double) Integer.toUnsignedLong(reader.getInteger())
              : reader::getInteger;
      case INT64 ->
          unsigned ? () -> Floats.unsigned(reader.getLong()) : () -> (double) reader.getLong();
      default ->
          () -> Floats.half(Short.reverseBytes(reader.getBinary().toByteBuffer().getShort()));
    };
  }

  /** Adds the next row's numbers, and returns false for a null. */
  boolean read(FieldValue.Numbers into, boolean lastRow) throws IOException {
    if (left == 0) {
      throw new EOFException("a column has too few values");
    }
    boolean present = reader.getCurrentDefinitionLevel() >= (list ? elementLevel - 1 : numberLevel);
    do {
      int level = reader.getCurrentDefinitionLevel();
      if (level >= elementLevel) {
        into.add(level == numberLevel ? number.getAsDouble() : Double.NaN);
      }
      reader.consume();
    } while (--left > 0 && list && reader.getCurrentRepetitionLevel() > 0);
    if (lastRow && left > 0) {
      throw new IOException("a column has too many values");
    }
    return present;
  }
}
