package dev.sigmax.io.dataset;

import dev.sigmax.io.frame.Field;
import dev.sigmax.io.frame.FieldValue;
import dev.sigmax.io.frame.Records;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** The elements of an RDD as records: each is a Row, or the value of the only field. */
final class ObjectRecords implements Records {
  private final Iterator<?> elements;
  private final List<Field> fields;
  private final int[] places;
  private @Nullable Object element;

  /** The places are those of the fields within a Row. */
  ObjectRecords(Iterator<?> elements, List<Field> fields, int[] places) {
    this.elements = elements;
    this.fields = fields;
    this.places = places;
  }

  @Override
  public boolean next() {
    boolean more = elements.hasNext();
    element = more ? elements.next() : null;
    return more;
  }

  @Override
  public void read(int field, FieldValue into) {
    Object value = element;
    if (value instanceof Row row) {
      boolean list = fields.get(field).kind == Field.Kind.LIST && !row.isNullAt(places[field]);
      value = list ? row.getList(places[field]) : row.get(places[field]);
    }
    if (value instanceof org.apache.spark.mllib.linalg.Vector old) {
      value = old.asML();
    }
    into.absent = value == null;
    into.sparse = value instanceof SparseVector;
    into.values.count = 0;
    into.indices.count = 0;
    if (value instanceof SparseVector vector) {
      for (int index : vector.indices()) {
        into.indices.add(index);
      }
      into.values.set(vector.values());
    } else if (value instanceof Vector vector) {
      into.values.set(vector.toArray());
    } else if (value instanceof List<?> list) {
      list.forEach(
          number ->
              into.values.add(number instanceof Number some ? some.doubleValue() : Double.NaN));
    } else if (value instanceof Number number) {
      into.values.add(number.doubleValue());
    }
    into.size = value instanceof Vector vector ? vector.size() : into.values.count;
  }

  @Override
  public void close() {
    // Spark ends the partition's own iterator.
  }
}
