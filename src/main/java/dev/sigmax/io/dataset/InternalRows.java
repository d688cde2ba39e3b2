package dev.sigmax.io.dataset;

import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.ColumnarToRowExec;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.WholeStageCodegenExec;
import org.apache.spark.sql.vectorized.ColumnarBatch;

/** A Dataset's rows as Spark holds them. */
final class InternalRows {
  private InternalRows() {}

  /**
   * It is planned once, so every pass reads the same files, or the same version of a table. A row
   * is valid only until the next.
   */
  static JavaRDD<InternalRow> of(Dataset<Row> frame) {
    SparkPlan plan = frame.queryExecution().executedPlan();
    // A last step that only copies columnar batches into rows is left out.
    if (plan instanceof WholeStageCodegenExec generated
        && generated.child() instanceof ColumnarToRowExec copying) {
      return copying.child().executeColumnar().toJavaRDD().flatMap(ColumnarBatch::rowIterator);
    }
    return frame.queryExecution().toRdd().toJavaRDD();
  }
}
