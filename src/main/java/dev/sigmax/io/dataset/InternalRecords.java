package dev.sigmax.io.dataset;

import dev.sigmax.io.frame.FieldValue;
import dev.sigmax.io.frame.Records;
import java.util.Iterator;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.SpecializedGetters;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.IntegerType;
import org.apache.spark.sql.types.LongType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.ShortType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Spark's internal rows as records. No cell becomes an object, but for a decimal. */
final class InternalRecords implements Records {
  /** The members of the struct that holds a vector. */
  private static final int KIND = 0;

  private static final int SIZE = 1;
  private static final int INDICES = 2;
  private static final int VALUES = 3;

  private final Iterator<InternalRow> rows;
  private final DataType[] types;
  private final int[] places;
  private final StructType schema;
  private final int copied;
  private @Nullable InternalRow row;

  /**
   * The places are those of the fields within a row of that schema, whose last columns are copied.
   */
  InternalRecords(Iterator<InternalRow> rows, StructType schema, int[] places, int copied) {
    this.schema = schema;
    this.copied = copied;
    this.rows = rows;
    this.types =
        IntStream.of(places)
            .mapToObj(place -> schema.fields()[place].dataType())
            .toArray(DataType[]::new);
    this.places = places;
  }

  @Override
  public boolean next() {
    row = rows.hasNext() ? rows.next() : null;
    return row != null;
  }

  @Override
  public void read(int field, FieldValue into) {
    InternalRow own = Objects.requireNonNull(row);
    int place = places[field];
    into.clear();
    if (own.isNullAt(place)) {
      return;
    }
    int sparseSize = -1;
    if (types[field] instanceof ArrayType list) {
      addAll(own.getArray(place), list.elementType(), into.values);
    } else if (types[field] instanceof NumericType) {
      into.values.add(number(own, place, types[field]));
    } else {
      InternalRow vector = own.getStruct(place, VALUES + 1);
      if (vector.getByte(KIND) == 0) {
        sparseSize = vector.getInt(SIZE);
        addAll(vector.getArray(INDICES), DataTypes.IntegerType, into.indices);
      }
      addAll(vector.getArray(VALUES), DataTypes.DoubleType, into.values);
    }
    into.finish(sparseSize);
  }

  @Override
  public @Nullable Object[] cells() {
    @Nullable Object[] cells = new Object[copied];
    for (int k = 0; k < copied; k++) {
      int place = schema.length() - copied + k;
      cells[k] =
          InternalCells.of(Objects.requireNonNull(row), place, schema.fields()[place].dataType());
    }
    return cells;
  }

  private static void addAll(ArrayData array, DataType type, FieldValue.Numbers into) {
    int count = array.numElements();
    int first = into.extend(count);
    double[] numbers = into.array;
    // The common types have their own loops.
    if (type instanceof IntegerType) {
      for (int k = 0; k < count; k++) {
        numbers[first + k] = array.isNullAt(k) ? Double.NaN : array.getInt(k);
      }
    } else if (type instanceof FloatType) {
      for (int k = 0; k < count; k++) {
        numbers[first + k] = array.isNullAt(k) ? Double.NaN : array.getFloat(k);
      }
    } else if (type instanceof DoubleType) {
      for (int k = 0; k < count; k++) {
        numbers[first + k] = array.isNullAt(k) ? Double.NaN : array.getDouble(k);
      }
    } else {
      for (int k = 0; k < count; k++) {
        numbers[first + k] = array.isNullAt(k) ? Double.NaN : number(array, k, type);
      }
    }
  }

  /** Of a cell that is not null. */
  static double number(SpecializedGetters cells, int at, DataType type) {
    if (type instanceof DoubleType) {
      return cells.getDouble(at);
    } else if (type instanceof FloatType) {
      return cells.getFloat(at);
    } else if (type instanceof DecimalType decimal) {
      return cells
          .getDecimal(at, decimal.precision(), decimal.scale())
          .toJavaBigDecimal()
          .doubleValue();
    }
    return (double) whole(cells, at, type);
  }

  /** Of a cell of one of the four types of integers. */
  static long whole(SpecializedGetters cells, int at, DataType type) {
    if (type instanceof LongType) {
      return cells.getLong(at);
    } else if (type instanceof IntegerType) {
      return cells.getInt(at);
    }
    return type instanceof ShortType ? cells.getShort(at) : cells.getByte(at);
  }

  @Override
  public void close() {
    // Spark ends the partition's own iterator.
  }
}
