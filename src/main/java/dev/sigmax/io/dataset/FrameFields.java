package dev.sigmax.io.dataset;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sigmax.io.frame.Field;
import dev.sigmax.io.frame.Unread;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Text;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.source.Notes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.mllib.linalg.VectorUDT;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import org.slf4j.LoggerFactory;

/** The fields of a Dataset that the options ask for, found by Spark's rules for names. */
final class FrameFields {
  final List<Field> fields = new ArrayList<>();

  private final String name;
  private final Dataset<Row> frame;
  private final List<String> names;
  private final Map<Field, Column> columns = new HashMap<>();

  /**
   * A program gets the columns that it names, in that order. A table has all its columns, among
   * which the options choose as they do in a file.
   */
  FrameFields(String name, Dataset<Row> frame, Options options, boolean table) {
    this.name = name;
    this.frame = frame;
    this.names = List.of(frame.columns());
    List<String> wanted = options.get(ReadOptions.COLUMNS);
    if (table) {
      addAsInFile(
          Stream.of(
                  wanted,
                  options.get(ReadOptions.DROP),
                  options.get(ReadOptions.KEEP),
                  options.get(ReadOptions.MODEL_COLUMNS))
              .flatMap(List::stream)
              .toList());
    } else {
      (wanted.isEmpty() ? names : wanted).forEach(this::addOrRefuse);
    }
    if (fields.isEmpty()) {
      throw Refusal.that(name, "has no columns.", "Check the step that made it.");
    }
  }

  private void addAsInFile(List<String> lists) {
    List<String> typed =
        lists.stream()
            .flatMap(
                list ->
                    names.contains(list)
                        ? Stream.of(list)
                        : Stream.of(list.split(",")).map(String::strip))
            .filter(item -> !names.contains(item) && find(item).isPresent())
            .distinct()
            .collect(Collectors.toCollection(ArrayList::new));
    for (String own : names) {
      String spelling = typed.stream().filter(own::equalsIgnoreCase).findFirst().orElse(own);
      typed.remove(spelling);
      addOrRefuse(spelling);
    }
    typed.forEach(this::addOrRefuse);
  }

  private void addOrRefuse(String wanted) {
    Column column =
        find(wanted)
            .orElseThrow(
                () ->
                    Refusal.that(
                        name,
                        "must have exactly one column " + Text.quote(wanted) + ".",
                        "It has %s.",
                        Text.listed(names)));
    DataType type =
        names.contains(wanted)
            ? frame.schema().fields()[names.indexOf(wanted)].dataType()
            : frame.select(column).schema().fields()[0].dataType();
    Field field = new Field(wanted, kind(type));
    field.text = type instanceof StringType;
    field.copiedAs = InternalCells.typeOf(type);
    field.unread =
        field.kind == Field.Kind.OTHER ? Unread.worst(leaves(wanted, type, 0, false)) : null;
    fields.add(field);
    columns.put(field, column);
  }

  /** A column's own name comes first, even if it has a dot in it. */
  private Optional<Column> find(String wanted) {
    try {
      Column column =
          frame.col(names.contains(wanted) ? "`" + wanted.replace("`", "``") + "`" : wanted);
      return Optional.of(column)
          .filter(found -> names.contains(wanted) || frame.select(found).columns().length == 1);
    } catch (Exception unresolved) {
      // Scala throws AnalysisException without declaring it.
      return Optional.empty();
    }
  }

  private static Field.Kind kind(DataType type) {
    if (type instanceof ArrayType array) {
      return array.elementType() instanceof NumericType ? Field.Kind.LIST : Field.Kind.OTHER;
    }
    boolean vector = type.equals(SQLDataTypes.VectorType()) || type instanceof VectorUDT;
    return vector
        ? Field.Kind.VECTOR
        : type instanceof NumericType ? Field.Kind.NUMBER : Field.Kind.OTHER;
  }

  private static Stream<Optional<Unread>> leaves(
      String column, DataType type, int lists, boolean element) {
    if (type instanceof ArrayType array) {
      return leaves(column, array.elementType(), lists + 1, true);
    } else if (type instanceof MapType map) {
      return leaves(column, map.valueType(), lists + 1, false);
    } else if (type instanceof StructType struct) {
      return Stream.of(struct.fields())
          .flatMap(member -> leaves(column, member.dataType(), lists, false));
    }
    boolean vector = kind(type) == Field.Kind.VECTOR;
    Unread.Leaf leaf =
        switch (vector ? "double" : type.typeName()) {
          case "float", "double" -> Unread.Leaf.REAL;
          case "boolean" -> Unread.Leaf.TRUTH;
          case "binary" -> Unread.Leaf.BYTES;
          case "string" -> Unread.Leaf.TEXT;
          default -> type instanceof NumericType ? Unread.Leaf.WHOLE : Unread.Leaf.OTHER;
        };
    return Stream.of(Unread.of(column, leaf, lists, element || vector));
  }

  /** The length that spark.ml has noted for a column of vectors. */
  OptionalInt notedLength(Field field) {
    Metadata notes =
        names.contains(field.name) && field.kind == Field.Kind.VECTOR
            ? frame.schema().fields()[names.indexOf(field.name)].metadata()
            : Metadata.empty();
    return notes.contains("ml_attr") && notes.getMetadata("ml_attr").contains("num_attrs")
        ? OptionalInt.of((int) notes.getMetadata("ml_attr").getLong("num_attrs"))
        : OptionalInt.empty();
  }

  Column columnOf(Field field) {
    return Objects.requireNonNull(columns.get(field));
  }

  /** Of those among the fields that hold numbers. */
  Column[] columnsOf(List<Field> some) {
    return some.stream()
        .filter(field -> field.kind != Field.Kind.OTHER)
        .map(columns::get)
        .toArray(Column[]::new);
  }

  /**
   * VectorAssembler notes the names of a vector's inputs. Those that also count on their own count
   * twice.
   */
  void warnOfRepeats(List<Field> used, Notes notes) {
    for (Field vector : used) {
      if (vector.kind == Field.Kind.VECTOR && names.contains(vector.name)) {
        List<String> entries =
            entryNames(frame.schema().fields()[names.indexOf(vector.name)].metadata());
        List<String> inputs =
            used.stream()
                .filter(other -> !other.equals(vector))
                .map(other -> other.name)
                .filter(other -> entries.contains(other) || entries.contains(other + "_0"))
                .toList();
        if (!inputs.isEmpty()) {
          String warning =
              "the vectors in %s were assembled from %s, so that data counts twice."
                  .formatted(Text.quote(vector.name), Text.listed(inputs));
          notes.warn(name, "%s Name the columns that you mean, with {columns}.", warning);
          LoggerFactory.getLogger("dev.sigmax").warn("Sigmax: {}", warning);
        }
      }
    }
  }

  private static List<String> entryNames(Metadata metadata) {
    try {
      return new ObjectMapper().readTree(metadata.json()).path("ml_attr").findValuesAsText("name");
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("Spark's metadata is always JSON.", e);
    }
  }
}
