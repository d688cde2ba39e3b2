package dev.sigmax.io.orc;

import dev.sigmax.io.frame.Field;
import dev.sigmax.io.frame.FieldValue;
import dev.sigmax.io.frame.LeafRecords;
import dev.sigmax.io.frame.Scalars;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.hive.ql.exec.vector.BytesColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.ColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.DecimalColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.DoubleColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.ListColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.LongColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.StructColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.VectorizedRowBatch;
import org.apache.orc.Reader;
import org.apache.orc.RecordReader;
import org.apache.orc.StripeInformation;
import org.apache.orc.TypeDescription;
import org.jspecify.annotations.Nullable;

/** Some fields of some stripes. No other column's bytes are read. */
final class OrcRecords extends LeafRecords implements Scalars {
  private static final int BATCH_CELLS = 1 << 18;

  private final Reader file;
  private final RecordReader reader;
  private final VectorizedRowBatch batch;

  /** Each field's place in the file. */
  private final int[] places;

  /** For each field, the places down from the row through its structs. */
  private final int[][] memberPlaces;

  private int row;

  OrcRecords(Reader file, List<Field> fields, int firstStripe, int endStripe) throws IOException {
    super(fields);
    this.file = file;
    TypeDescription schema = file.getSchema();
    this.places =
        fields.stream().mapToInt(field -> schema.getFieldNames().indexOf(field.path[0])).toArray();
    this.memberPlaces =
        fields.stream().map(field -> memberPlaces(schema, field.path)).toArray(int[][]::new);
    boolean[] included = new boolean[schema.getMaximumId() + 1];
    included[0] = true;
    for (int place : places) {
      TypeDescription type = schema.getChildren().get(place);
      Arrays.fill(included, type.getId(), type.getMaximumId() + 1, true);
    }
    List<StripeInformation> stripes = file.getStripes();
    long start = stripes.get(firstStripe).getOffset();
    this.reader =
        file.rows(
            file.options()
                .include(included)
                .isSchemaEvolutionCaseAware(true)
                .range(start, stripes.get(endStripe - 1).getOffset() + 1 - start));
    // A field whose width is not known yet may be very wide.
    long cells =
        fields.stream()
            .mapToLong(field -> field.width == 0 ? BATCH_CELLS / 16 : Math.max(1, field.entries))
            .sum();
    this.batch =
        schema.createRowBatch(
            (int) Math.max(1, Math.min(VectorizedRowBatch.DEFAULT_SIZE, BATCH_CELLS / cells)));
  }

  @Override
  public boolean next() throws IOException {
    if (++row < batch.size) {
      return true;
    }
    row = 0;
    return reader.nextBatch(batch);
  }

  @Override
  protected boolean readLeaf(int field, int leaf, FieldValue.Numbers into) {
    ColumnVector column = batch.cols[places[field]];
    if (isNull(column, row)) {
      return false;
    }
    ColumnVector values =
        column instanceof StructColumnVector vector ? vector.fields[leaf] : column;
    if (isNull(values, row)) {
      return false;
    }
    if (values instanceof ListColumnVector list) {
      int at = list.isRepeating ? 0 : row;
      for (int k = 0; k < list.lengths[at]; k++) {
        into.add(number(list.child, (int) list.offsets[at] + k));
      }
    } else {
      into.add(number(values, row));
    }
    return true;
  }

  private static int[] memberPlaces(TypeDescription schema, String[] path) {
    int[] steps = new int[path.length];
    TypeDescription type = schema;
    for (int k = 0; k < path.length; k++) {
      steps[k] = type.getFieldNames().indexOf(path[k]);
      type = type.getChildren().get(steps[k]);
    }
    return steps;
  }

  @Override
  public @Nullable Object get(int field) {
    ColumnVector column = batch.cols[places[field]];
    for (int k = 1; k < memberPlaces[field].length && !isNull(column, row); k++) {
      column = ((StructColumnVector) column).fields[memberPlaces[field][k]];
    }
    int at = column.isRepeating ? 0 : row;
    if (isNull(column, row)) {
      return null;
    } else if (column instanceof BytesColumnVector texts) {
      return new String(
          texts.vector[at], texts.start[at], texts.length[at], StandardCharsets.UTF_8);
    } else if (column instanceof LongColumnVector wholes) {
      return wholes.vector[at];
    } else if (column instanceof DecimalColumnVector decimals) {
      return decimals.vector[at].getHiveDecimal().bigDecimalValue();
    }
    return number(column, row);
  }

  @Override
  public boolean isWhole(int field) {
    ColumnVector column = batch.cols[places[field]];
    return column instanceof LongColumnVector && !isNull(column, row);
  }

  @Override
  public long whole(int field) {
    LongColumnVector column = (LongColumnVector) batch.cols[places[field]];
    return column.vector[column.isRepeating ? 0 : row];
  }

  private static boolean isNull(ColumnVector column, int index) {
    return !column.noNulls && column.isNull[column.isRepeating ? 0 : index];
  }

  private static double number(ColumnVector column, int index) {
    int at = column.isRepeating ? 0 : index;
    if (isNull(column, index)) {
      return Double.NaN;
    } else if (column instanceof DoubleColumnVector reals) {
      return reals.vector[at];
    } else if (column instanceof LongColumnVector wholes) {
      return (double) wholes.vector[at];
    }
    return ((DecimalColumnVector) column).vector[at].doubleValue();
  }

  @Override
  public void close() throws IOException {
    try (file) {
      reader.close();
    }
  }
}
