package dev.sigmax.io.delta;

import io.delta.kernel.data.ColumnarBatch;
import io.delta.kernel.data.Row;
import io.delta.kernel.defaults.internal.data.DefaultRowBasedColumnarBatch;
import io.delta.kernel.internal.data.GenericRow;
import io.delta.kernel.internal.util.VectorUtils;
import io.delta.kernel.types.ArrayType;
import io.delta.kernel.types.DataType;
import io.delta.kernel.types.MapType;
import io.delta.kernel.types.StructType;
import io.delta.kernel.utils.CloseableIterator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.api.InitContext;
import org.apache.parquet.hadoop.example.GroupReadSupport;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * A checkpoint's actions, as Kernel asks for them. Its own reader needs the Parquet library of
 * Spark 4.1.
 */
final class CheckpointBatches implements CloseableIterator<ColumnarBatch> {
  private static final int BATCH_ROWS = 1024;

  private final StructType schema;
  private final ParquetReader<Group> reader;
  private final List<Row> waiting = new ArrayList<>();

  CheckpointBatches(String file, StructType schema, Configuration hadoop) {
    this.schema = schema;
    GroupReadSupport onlyWanted =
        new GroupReadSupport() {
          @Override
          public ReadContext init(InitContext context) {
            return new ReadContext(new MessageType("log", wanted(context.getFileSchema(), schema)));
          }
        };
    Configuration settings = new Configuration(hadoop);
    // As for the data.
    settings.setBoolean("parquet.hadoop.vectored.io.enabled", false);
    try {
      this.reader = ParquetReader.builder(onlyWanted, new Path(file)).withConf(settings).build();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Parquet can't read a group without fields, so one that has none of those stays whole. */
  private static List<Type> wanted(GroupType stored, StructType asked) {
    List<Type> kept =
        stored.getFields().stream()
            .filter(field -> asked.indexOf(field.getName()) >= 0)
            .map(
                field ->
                    asked.get(field.getName()).getDataType() instanceof StructType inner
                        ? field.asGroupType().withNewFields(wanted(field.asGroupType(), inner))
                        : field)
            .toList();
    return kept.isEmpty() ? stored.getFields() : kept;
  }

  @Override
  public boolean hasNext() {
    try {
      Group action;
      while (waiting.size() < BATCH_ROWS && (action = reader.read()) != null) {
        waiting.add(rowOf(action, schema));
      }
      return !waiting.isEmpty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Row rowOf(Group stored, StructType type) {
    Map<Integer, Object> values = new HashMap<>();
    for (int place = 0; place < type.length(); place++) {
      String name = type.at(place).getName();
      if (stored.getType().containsField(name) && stored.getFieldRepetitionCount(name) > 0) {
        values.put(
            place,
            valueOf(stored, stored.getType().getFieldIndex(name), type.at(place).getDataType()));
      }
    }
    return new GenericRow(type, values);
  }

  /** The protocol's actions have only these types, and their maps and lists hold only text. */
  private static Object valueOf(Group stored, int field, DataType type) {
    if (type instanceof StructType struct) {
      return rowOf(stored.getGroup(field, 0), struct);
    }
    if (type instanceof MapType) {
      Map<String, @Nullable String> pairs = new HashMap<>();
      entriesOf(stored.getGroup(field, 0))
          .forEach(pair -> pairs.put(pair.getString(0, 0), textOf(pair, 1)));
      return VectorUtils.stringStringMapValue(pairs);
    }
    if (type instanceof ArrayType array) {
      Group list = stored.getGroup(field, 0);
      return VectorUtils.buildArrayValue(
          list.getType().getType(0).isPrimitive()
              ? IntStream.range(0, list.getFieldRepetitionCount(0))
                  .mapToObj(k -> list.getString(0, k))
                  .toList()
              : entriesOf(list).map(entry -> textOf(entry, 0)).toList(),
          array.getElementType());
    }
    return switch (type.toString()) {
      case "boolean" -> stored.getBoolean(field, 0);
      case "integer" -> Integer.valueOf(stored.getValueToString(field, 0));
      case "long" -> Long.valueOf(stored.getValueToString(field, 0));
      default -> stored.getString(field, 0);
    };
  }

  private static Stream<Group> entriesOf(Group collection) {
    return IntStream.range(0, collection.getFieldRepetitionCount(0))
        .mapToObj(k -> collection.getGroup(0, k));
  }

  private static @Nullable String textOf(Group entry, int field) {
    return entry.getFieldRepetitionCount(field) == 0 ? null : entry.getString(field, 0);
  }

  @Override
  public ColumnarBatch next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    ColumnarBatch batch = new DefaultRowBasedColumnarBatch(schema, List.copyOf(waiting));
    waiting.clear();
    return batch;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
