package dev.sigmax.io.dataset;

import dev.sigmax.io.frame.FieldValue;
import dev.sigmax.io.frame.Records;
import java.util.Iterator;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.jspecify.annotations.Nullable;

/** The ML or MLlib vectors of an RDD, as records of one field. */
final class ObjectRecords implements Records {
  private final Iterator<?> elements;
  private @Nullable Object element;

  ObjectRecords(Iterator<?> elements) {
    this.elements = elements;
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
    }
    into.size = value instanceof Vector vector ? vector.size() : into.values.count;
  }

  @Override
  public void close() {
    // Spark ends the partition's own iterator.
  }
}
