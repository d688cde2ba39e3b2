package dev.sigmax.io.frame;

import java.io.IOException;
import java.util.List;

/** The records of a columnar file, in which a Spark vector is a struct of four leaves. */
public abstract class LeafRecords implements Records {
  public static final List<String> VECTOR_LEAVES = List.of("type", "size", "indices", "values");

  private final List<Field> fields;

  public LeafRecords(List<Field> fields) {
    this.fields = fields;
  }

  /** Adds the current row's numbers to an empty list, and returns false for a null. */
  protected abstract boolean readLeaf(int field, int leaf, FieldValue.Numbers into)
      throws IOException;

  @Override
  public final void read(int field, FieldValue into) throws IOException {
    boolean vector = fields.get(field).kind == Field.Kind.VECTOR;
    into.sparse = vector && refill(field, 0, into.values) && into.values.array[0] == 0;
    int size = vector && refill(field, 1, into.values) ? (int) into.values.array[0] : -1;
    if (vector) {
      refill(field, 2, into.indices);
    }
    into.absent = !refill(field, vector ? 3 : 0, into.values);
    into.size = into.sparse ? size : into.values.count;
  }

  private boolean refill(int field, int leaf, FieldValue.Numbers numbers) throws IOException {
    numbers.count = 0;
    return readLeaf(field, leaf, numbers);
  }
}
