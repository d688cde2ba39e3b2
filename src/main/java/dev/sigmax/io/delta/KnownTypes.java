package dev.sigmax.io.delta;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.delta.kernel.data.ColumnVector;
import io.delta.kernel.data.ColumnarBatch;
import io.delta.kernel.defaults.internal.data.DefaultColumnarBatch;
import io.delta.kernel.defaults.internal.data.vector.DefaultGenericVector;
import io.delta.kernel.defaults.internal.data.vector.DefaultStructVector;
import io.delta.kernel.types.StringType;
import io.delta.kernel.types.StructField;
import io.delta.kernel.types.StructType;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Kernel refuses a table with a type that only Spark has, such as its vectors. So it is shown such
 * a type as binary, and a column of vectors gets a mark. It never reads the data.
 */
final class KnownTypes {
  static final String VECTOR_MARK = "sigmax.vector";

  private static final ObjectMapper JSON = new ObjectMapper();

  /** The action in a commit or a checkpoint, and the field of a checksum file. */
  private static final List<String> METADATA = List.of("metaData", "metadata");

  private KnownTypes() {}

  /** The rows of the log, with each schema rewritten. */
  static ColumnarBatch in(ColumnarBatch batch) {
    List<StructField> fields = batch.getSchema().fields();
    ColumnVector[] columns = new ColumnVector[fields.size()];
    Arrays.setAll(
        columns,
        k ->
            METADATA.contains(fields.get(k).getName())
                ? inMetadata(batch.getColumnVector(k))
                : batch.getColumnVector(k));
    return fields.stream().map(StructField::getName).noneMatch(METADATA::contains)
        ? batch
        : new DefaultColumnarBatch(batch.getSize(), batch.getSchema(), columns);
  }

  private static ColumnVector inMetadata(ColumnVector metadata) {
    StructType type = (StructType) metadata.getDataType();
    int place = type.indexOf("schemaString");
    if (place < 0) {
      return metadata;
    }
    ColumnVector[] members = new ColumnVector[type.length()];
    Arrays.setAll(members, metadata::getChild);
    boolean[] absent = new boolean[metadata.getSize()];
    Object[] schemas = new Object[absent.length];
    for (int row = 0; row < absent.length; row++) {
      absent[row] = metadata.isNullAt(row);
      if (!absent[row] && !members[place].isNullAt(row)) {
        schemas[row] = inSchema(members[place].getString(row));
      }
    }
    members[place] = DefaultGenericVector.fromArray(StringType.STRING, schemas);
    return new DefaultStructVector(absent.length, type, Optional.of(absent), members);
  }

  private static String inSchema(String text) {
    try {
      return known(JSON.readTree(text)).toString();
    } catch (JsonProcessingException damaged) {
      throw new UncheckedIOException(damaged);
    }
  }

  private static JsonNode known(JsonNode type) {
    if (type.path("type").asText().equals("udt") || type.asText().matches("void|interval .*")) {
      return TextNode.valueOf("binary");
    }
    for (JsonNode field : type.path("fields")) {
      if (field.path("type").path("class").asText().endsWith(".linalg.VectorUDT")) {
        ((ObjectNode) field).withObjectProperty("metadata").put(VECTOR_MARK, true);
      }
      ((ObjectNode) field).set("type", known(field.path("type")));
    }
    for (String part : List.of("elementType", "keyType", "valueType")) {
      if (type.has(part)) {
        ((ObjectNode) type).set(part, known(type.get(part)));
      }
    }
    return type;
  }
}
