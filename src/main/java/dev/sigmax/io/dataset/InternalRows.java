package dev.sigmax.io.dataset;

import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;

/** A Dataset's rows as Spark holds them. */
final class InternalRows {
  private InternalRows() {}

  /**
   * It is planned once, so every pass reads the same files, or the same version of a table. A row
   * is valid only until the next.
   */
  static JavaRDD<InternalRow> of(Dataset<Row> frame) {
    return frame.queryExecution().toRdd().toJavaRDD();
  }
}
