package dev.sigmax.io.delta;

import dev.sigmax.source.Reading;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** A table's rows as a Dataset, for a Spark that has no connector for Delta. */
public final class DeltaFrame {
  private static final String FILE = "sigmax file";
  private static final String ROW = "sigmax row";

  private DeltaFrame() {}

  /**
   * Gives the live rows their table's columns.
   *
   * @param stored the files, as Spark SQL has loaded them with the columns of all
   */
  public static Dataset<Row> of(Dataset<Row> stored, List<DeltaFile> files, Reading reading) {
    Map<String, DeltaFile> byPath = new HashMap<>();
    files.forEach(file -> byPath.put(new Path(file.location).toUri().getPath(), file));
    Log log = new Log(reading.share(byPath), reading.sharedHadoop());
    Dataset<Row> live =
        stored
            .withColumn(FILE, functions.col("_metadata.file_path"))
            .withColumn(ROW, functions.col("_metadata.row_index"));
    if (files.stream().anyMatch(file -> file.deletedRows() > 0)) {
      live = live.filter((FilterFunction<Row>) log::isLive);
    }
    List<String> names = List.of(stored.columns());
    return live.select(
        Stream.of(files.get(0).columns)
            .map(column -> valuesOf(column, names, log).as(column.name))
            .toArray(Column[]::new));
  }

  private static Column valuesOf(DeltaColumn column, List<String> stored, Log log) {
    if (column.partitions) {
      UDF1<String, @Nullable String> value =
          uri -> {
            String text = log.turnTo(uri).partitionText(column);
            return text.isEmpty() ? null : text;
          };
      return functions
          .udf(value, DataTypes.StringType)
          .apply(functions.col(FILE))
          .cast(column.type);
    }
    return column
        .nameIn(stored, Map.of())
        .map(name -> functions.col("`" + name.replace("`", "``") + "`"))
        .orElseGet(
            () ->
                functions
                    .lit(null)
                    .cast(column.kind == DeltaColumn.Kind.NUMBER ? "double" : "string"));
  }

  /** Each task has its own copy, which remembers the file that it is in. */
  private static final class Log implements Serializable {
    private static final long serialVersionUID = 1;

    private final Broadcast<Map<String, DeltaFile>> files;
    private final Broadcast<SerializableConfiguration> hadoop;
    private String latest = "";
    private @Nullable DeltaFile file;
    private transient @Nullable LongPredicate deleted;

    Log(Broadcast<Map<String, DeltaFile>> files, Broadcast<SerializableConfiguration> hadoop) {
      this.files = files;
      this.hadoop = hadoop;
    }

    DeltaFile turnTo(String uri) {
      if (!uri.equals(latest)) {
        latest = uri;
        file = files.value().get(URI.create(uri).getPath());
        deleted = null;
      }
      return Objects.requireNonNull(file, uri);
    }

    boolean isLive(Row row) throws IOException {
      DeltaFile own = turnTo(row.getString(row.size() - 2));
      if (deleted == null) {
        deleted = own.deleted(hadoop.value().value());
      }
      return !deleted.test(row.getLong(row.size() - 1));
    }
  }
}
