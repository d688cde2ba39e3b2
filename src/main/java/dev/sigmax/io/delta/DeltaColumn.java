package dev.sigmax.io.delta;

import io.delta.kernel.types.ArrayType;
import io.delta.kernel.types.DataType;
import io.delta.kernel.types.FieldMetadata;
import io.delta.kernel.types.StructField;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** A column of a table, and how its files store it. */
public final class DeltaColumn implements Serializable {
  private static final long serialVersionUID = 1;
  private static final Pattern NUMBER =
      Pattern.compile("(?i)byte|short|integer|long|float|double|decimal.*");

  /** What a column holds. */
  public enum Kind {
    NUMBER,
    LIST,
    VECTOR,
    OTHER
  }

  public final String name;
  public final Kind kind;

  /** Whether its values are in the log, one for each file. */
  public final boolean partitions;

  final String storedName;

  /** As Spark SQL writes it, if it is a simple one. */
  public final String type;

  /** Parquet's field id if the table maps its columns by that, and else −1. */
  private final int id;

  /** The mapping is the table's mode of column mapping: none, name or id. */
  DeltaColumn(StructField field, String mapping, boolean partitions) {
    FieldMetadata notes = field.getMetadata();
    DataType stored = field.getDataType();
    this.name = field.getName();
    this.partitions = partitions;
    this.storedName =
        mapping.equalsIgnoreCase("none")
            ? name
            : notes.getString("delta.columnMapping.physicalName");
    this.id =
        mapping.equalsIgnoreCase("id")
            ? Math.toIntExact(notes.getLong("delta.columnMapping.id"))
            : -1;
    this.type = stored.toString();
    if (stored instanceof ArrayType array) {
      this.kind = isNumber(array.getElementType()) ? Kind.LIST : Kind.OTHER;
    } else {
      this.kind =
          notes.contains(KnownTypes.VECTOR_MARK)
              ? Kind.VECTOR
              : isNumber(stored) ? Kind.NUMBER : Kind.OTHER;
    }
  }

  private static boolean isNumber(DataType type) {
    return NUMBER.matcher(type.toString()).matches();
  }

  /**
   * Its name in a file with these columns and field ids; nothing if it was added after that file.
   */
  public Optional<String> nameIn(List<String> names, Map<Integer, String> ids) {
    return id >= 0 && !ids.isEmpty()
        ? Optional.ofNullable(ids.get(id))
        : names.stream()
            .filter(storedName::equalsIgnoreCase)
            .min(Comparator.comparing(other -> !other.equals(storedName)));
  }

  @Override
  public String toString() {
    return name + " " + kind + " " + storedName + " " + id;
  }
}
