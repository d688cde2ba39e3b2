package dev.sigmax.io.parquet;

import dev.sigmax.io.file.Floats;
import dev.sigmax.io.frame.Field;
import dev.sigmax.io.frame.Scalars;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Some single values of some row groups, through the library's own column readers. */
final class ParquetScalars implements Scalars {
  private final ParquetFileReader file;
  private final MessageType schema;
  private final List<ColumnDescriptor> columns;
  private final ColumnReader[] readers;
  private final @Nullable Object[] values;
  private final int endGroup;
  private int group;
  private long rowsLeft;

  ParquetScalars(ParquetFileReader file, List<Field> fields, int firstGroup, int endGroup) {
    MessageType all = file.getFileMetaData().getSchema();
    this.file = file;
    this.schema =
        new MessageType(
            "row",
            fields.stream()
                .map(field -> field.path[0])
                .distinct()
                .<Type>map(all::getType)
                .toList());
    this.columns = fields.stream().map(field -> all.getColumnDescription(field.path)).toList();
    this.readers = new ColumnReader[fields.size()];
    this.values = new Object[fields.size()];
    this.group = firstGroup;
    this.endGroup = endGroup;
    file.setRequestedSchema(schema);
  }

  @Override
  public boolean next() throws IOException {
    for (; rowsLeft == 0 && group < endGroup; group++) {
      rowsLeft = file.getRowGroups().get(group).getRowCount();
      if (rowsLeft > 0) {
        ColumnReadStoreImpl store =
            new ColumnReadStoreImpl(
                file.readRowGroup(group),
                new DummyRecordConverter(schema).getRootConverter(),
                schema,
                file.getFileMetaData().getCreatedBy());
        Arrays.setAll(readers, k -> store.getColumnReader(columns.get(k)));
      }
    }
    if (rowsLeft == 0) {
      return false;
    }
    rowsLeft--;
    for (int k = 0; k < readers.length; k++) {
      ColumnDescriptor column = columns.get(k);
      boolean present = readers[k].getCurrentDefinitionLevel() == column.getMaxDefinitionLevel();
      values[k] = present ? valueOf(readers[k], column.getPrimitiveType()) : null;
      readers[k].consume();
    }
    return true;
  }

  private static Object valueOf(ColumnReader reader, PrimitiveType type) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    if (meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation decimal) {
      return switch (type.getPrimitiveTypeName()) {
        case INT32 -> BigDecimal.valueOf(reader.getInteger(), decimal.getScale());
        case INT64 -> BigDecimal.valueOf(reader.getLong(), decimal.getScale());
        default ->
            new BigDecimal(new BigInteger(reader.getBinary().getBytes()), decimal.getScale());
      };
    }
    boolean unsigned =
        meaning instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation whole
            && !whole.isSigned();
    return switch (type.getPrimitiveTypeName()) {
      case DOUBLE -> reader.getDouble();
      case FLOAT -> reader.getFloat();
      case INT32 ->
          unsigned ? Integer.toUnsignedLong(reader.getInteger()) : (long) reader.getInteger();
      case INT64 -> exactly(reader.getLong(), unsigned);
      case FIXED_LEN_BYTE_ARRAY ->
          Floats.half(Short.reverseBytes(reader.getBinary().toByteBuffer().getShort()));
      default -> reader.getBinary().toStringUsingUTF8();
    };
  }

  private static Object exactly(long bits, boolean unsigned) {
    return unsigned && bits < 0 ? new BigDecimal(Long.toUnsignedString(bits)) : (Object) bits;
  }

  @Override
  public @Nullable Object get(int field) {
    return values[field];
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
