package dev.sigmax.io.delta;

import io.delta.kernel.data.Row;
import io.delta.kernel.internal.InternalScanFileUtils;
import io.delta.kernel.internal.actions.DeletionVectorDescriptor;
import io.delta.kernel.internal.deletionvectors.DeletionVectorUtils;
import io.delta.kernel.utils.FileStatus;
import java.io.IOException;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** What a table's log says of one of its live files. It travels to the tasks. */
public final class DeltaFile implements Serializable {
  private static final long serialVersionUID = 1;

  /** The table's. */
  public final DeltaColumn[] columns;

  /** The table's folder, as Hadoop writes it. */
  public final String root;

  public final String location;
  public final long length;

  /** Changes with anything that the log says of the file's rows. */
  public final String stamp;

  /** By the columns' stored names. */
  private final HashMap<String, @Nullable String> partitionValues;

  private final @Nullable Deletions deletions;

  /** Where a deletion vector is kept. */
  private static final class Deletions implements Serializable {
    private static final long serialVersionUID = 1;

    private final String storage;
    private final String place;
    private final @Nullable Integer offset;
    private final int bytes;
    private final long rows;

    Deletions(DeletionVectorDescriptor vector) {
      this.storage = vector.getStorageType();
      this.place = vector.getPathOrInlineDv();
      this.offset = vector.getOffset().orElse(null);
      this.bytes = vector.getSizeInBytes();
      this.rows = vector.getCardinality();
    }
  }

  DeltaFile(String root, DeltaColumn[] columns, String schemaDigest, Row entry) {
    FileStatus status = InternalScanFileUtils.getAddFileStatus(entry);
    DeletionVectorDescriptor vector =
        InternalScanFileUtils.getDeletionVectorDescriptorFromRow(entry);
    this.root = root;
    this.columns = columns;
    this.location = status.getPath();
    this.length = status.getSize();
    this.partitionValues = new HashMap<>(InternalScanFileUtils.getPartitionValues(entry));
    this.deletions = vector == null ? null : new Deletions(vector);
    this.stamp =
        String.join(
            " ",
            Long.toString(status.getModificationTime()),
            schemaDigest,
            new TreeMap<>(partitionValues).toString(),
            vector == null ? "" : vector.getUniqueId());
  }

  /** As the log writes it; empty for null. */
  String partitionText(DeltaColumn column) {
    return Objects.requireNonNullElse(partitionValues.get(column.storedName), "");
  }

  /** Of a column of numbers or of text that partitions the table; null if the file has none. */
  public @Nullable Object partitionValue(DeltaColumn column) {
    String text = partitionText(column);
    if (text.isEmpty() || column.kind != DeltaColumn.Kind.NUMBER) {
      return text.isEmpty() ? null : text;
    }
    return switch (column.type) {
      case "float" -> Float.valueOf(text);
      case "double" -> Double.valueOf(text);
      case "byte", "short", "integer", "long" -> Long.valueOf(text);
      default -> new BigDecimal(text);
    };
  }

  public long deletedRows() {
    return deletions == null ? 0 : deletions.rows;
  }

  /** Reads the deletion vector, and tests a row's place in the file, from 0. */
  public LongPredicate deleted(Configuration hadoop) throws IOException {
    if (deletions == null) {
      return row -> false;
    }
    DeletionVectorDescriptor vector =
        new DeletionVectorDescriptor(
            deletions.storage,
            deletions.place,
            Optional.ofNullable(deletions.offset),
            deletions.bytes,
            deletions.rows);
    try {
      return DeletionVectorUtils.loadNewDvAndBitmap(new LogEngine(hadoop), root, vector)._2
          ::contains;
    } catch (RuntimeException e) {
      throw new IOException(DeltaSnapshot.reason(e), e);
    }
  }
}
