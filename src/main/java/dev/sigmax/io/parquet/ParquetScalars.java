package dev.sigmax.io.parquet;

import dev.sigmax.io.file.Floats;
import dev.sigmax.io.frame.Field;
import dev.sigmax.io.frame.Scalars;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * Some single values of some row groups. Texts and unusual numbers go through the library's own
 * column readers.
 */
final class ParquetScalars implements Scalars {
  private final ParquetFileReader file;
  private final MessageType schema;
  private final List<ColumnDescriptor> columns;

  /** Each field has one of these two. */
  private final @Nullable ParquetColumn[] bulk;

  private final ColumnReader[] readers;

  /** Those of the readers. A text is its bytes. */
  private final @Nullable Object[] values;

  private final int endGroup;
  private int group;
  private long rowsLeft;

  /** Whether it gives the stored values, whatever they mean. */
  private final boolean raw;

  ParquetScalars(
      ParquetFileReader file, List<Field> fields, int firstGroup, int endGroup, boolean raw) {
    this.raw = raw;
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
    this.bulk = new ParquetColumn[fields.size()];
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
        open(file.readRowGroup(group));
      }
    }
    if (rowsLeft == 0) {
      return false;
    }
    rowsLeft--;
    for (int k = 0; k < bulk.length; k++) {
      ParquetColumn own = bulk[k];
      if (own == null) {
        readSingly(k);
      } else {
        own.advance();
      }
    }
    return true;
  }

  private void open(PageReadStore pages) throws IOException {
    ColumnReadStoreImpl store =
        new ColumnReadStoreImpl(
            pages,
            new DummyRecordConverter(schema).getRootConverter(),
            schema,
            file.getFileMetaData().getCreatedBy());
    for (int k = 0; k < bulk.length; k++) {
      ColumnDescriptor column = columns.get(k);
      if (!raw && ParquetColumn.suits(column)) {
        bulk[k] = new ParquetColumn(column, pages.getPageReader(column));
      } else {
        readers[k] = store.getColumnReader(column);
      }
    }
  }

  private void readSingly(int field) {
    ColumnDescriptor column = columns.get(field);
    boolean present = readers[field].getCurrentDefinitionLevel() == column.getMaxDefinitionLevel();
    values[field] =
        !present
            ? null
            : raw
                ? stored(readers[field], column.getPrimitiveType())
                : valueOf(readers[field], column.getPrimitiveType());
    readers[field].consume();
  }

  private static Object stored(ColumnReader reader, PrimitiveType type) {
    return switch (type.getPrimitiveTypeName()) {
      case BOOLEAN -> reader.getBoolean();
      case INT32 -> reader.getInteger();
      case INT64 -> reader.getLong();
      case FLOAT -> reader.getFloat();
      case DOUBLE -> reader.getDouble();
      default -> reader.getBinary().getBytes();
    };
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
    return switch (type.getPrimitiveTypeName()) {
      case FIXED_LEN_BYTE_ARRAY ->
          Floats.half(Short.reverseBytes(reader.getBinary().toByteBuffer().getShort()));
      case INT32 -> reader.getInteger();
      case INT64 -> reader.getLong();
      default -> reader.getBinary().getBytes();
    };
  }

  @Override
  public @Nullable Object get(int field) {
    ParquetColumn own = bulk[field];
    return own != null
        ? own.boxed()
        : !raw && values[field] instanceof byte[] text
            ? new String(text, StandardCharsets.UTF_8)
            : values[field];
  }

  @Override
  public boolean isWhole(int field) {
    ParquetColumn own = bulk[field];
    return own != null && own.isWhole();
  }

  @Override
  public long whole(int field) {
    return Objects.requireNonNull(bulk[field]).whole();
  }

  @Override
  public double real(int field) {
    ParquetColumn own = bulk[field];
    return own == null ? Scalars.super.real(field) : own.real();
  }

  @Override
  public byte @Nullable [] name(int field) {
    return values[field] instanceof byte[] text ? text : Scalars.super.name(field);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
