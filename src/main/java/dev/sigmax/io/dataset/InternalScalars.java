package dev.sigmax.io.dataset;

import dev.sigmax.io.frame.Scalars;
import java.util.Iterator;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.IntegralType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Spark's internal rows of numbers and texts. */
final class InternalScalars implements Scalars {
  private final Iterator<InternalRow> rows;
  private final DataType[] types;
  private InternalRow row = InternalRow.empty();

  InternalScalars(Iterator<InternalRow> rows, StructType schema) {
    this.rows = rows;
    this.types = Stream.of(schema.fields()).map(field -> field.dataType()).toArray(DataType[]::new);
  }

  @Override
  public boolean next() {
    boolean more = rows.hasNext();
    row = more ? rows.next() : row;
    return more;
  }

  @Override
  public @Nullable Object get(int field) {
    if (row.isNullAt(field)) {
      return null;
    } else if (types[field] instanceof DecimalType type) {
      return row.getDecimal(field, type.precision(), type.scale()).toJavaBigDecimal();
    }
    return types[field] instanceof StringType
        ? row.getUTF8String(field).toString()
        : row.get(field, types[field]);
  }

  @Override
  public boolean isWhole(int field) {
    return types[field] instanceof IntegralType && !row.isNullAt(field);
  }

  @Override
  public long whole(int field) {
    return InternalRecords.whole(row, field, types[field]);
  }

  @Override
  public double real(int field) {
    return row.isNullAt(field) ? Double.NaN : InternalRecords.number(row, field, types[field]);
  }

  @Override
  public byte @Nullable [] name(int field) {
    return types[field] instanceof StringType && !row.isNullAt(field)
        ? row.getUTF8String(field).getBytes()
        : Scalars.super.name(field);
  }

  @Override
  public void close() {
    // Spark ends the partition's own iterator.
  }
}
