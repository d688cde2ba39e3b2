package dev.sigmax;

import dev.sigmax.io.FileMatrix;
import dev.sigmax.io.frame.CoordinateSource;
import dev.sigmax.io.frame.RddSource;
import dev.sigmax.io.scan.CleanedSource;
import dev.sigmax.io.scan.Notes;
import dev.sigmax.io.scan.ReadOptions;
import dev.sigmax.matrix.Pipeline;
import dev.sigmax.matrix.RowSource;
import java.util.List;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.mllib.linalg.distributed.CoordinateMatrix;
import org.apache.spark.mllib.linalg.distributed.RowMatrix;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The inputs that are read by Spark jobs. */
final class SparkInputs {
  private SparkInputs() {}

  static Input files(JavaSparkContext spark, List<String> inputs) {
    return (request, options) ->
        FileMatrix.read(
            spark,
            inputs,
            options,
            (source, notes) -> new Outcome(Pipeline.run(spark, source, request), notes));
  }

  static Input frame(Dataset<Row> frame) {
    return held(
        frame.sparkSession().sparkContext(),
        (options, notes, count) -> RddSource.ofFrame(frame, options, notes, count));
  }

  static Input vectors(JavaRDD<?> rows) {
    return held(
        rows.context(),
        (options, notes, count) -> RddSource.ofVectors(rows, options, notes, count));
  }

  static Input rows(RowMatrix matrix) {
    return vectors(matrix.rows().toJavaRDD());
  }

  static Input entries(CoordinateMatrix matrix) {
    return held(
        matrix.entries().context(),
        (options, notes, count) -> new CoordinateSource(matrix, options));
  }

  @FunctionalInterface
  private interface Opener {
    RowSource open(ReadOptions options, Notes notes, boolean mustCount);
  }

  private static Input held(SparkContext context, Opener opener) {
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(context);
    return (request, options) -> {
      Notes notes = new Notes();
      RowSource source =
          opener.open(
              options, notes, request.route().filter(name -> !name.equals("gram")).isPresent());
      return new Outcome(
          Pipeline.run(spark, CleanedSource.of(spark, source, options.missing, notes), request),
          notes);
    };
  }
}
