package dev.sigmax.bridge;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.PrunedScan;
import org.apache.spark.sql.sources.RelationProvider;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SizeEstimator;

/**
 * Makes the relations of the format "sigmax". Their options name a matrix, and their rows are the
 * result.
 */
final class Relations implements RelationProvider {
  private static final int TASK_BYTES = 1 << 23;

  /** Spark may call this several times for a query, so the work waits for the scan. */
  @Override
  public BaseRelation createRelation(
      SQLContext context, scala.collection.immutable.Map<String, String> parameters) {
    Map<String, String> given = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (var entries = parameters.iterator(); entries.hasNext(); ) {
      scala.Tuple2<String, String> entry = entries.next();
      given.put(entry._1(), entry._2());
    }
    if (given.containsKey(ModelRelation.OPTION)) {
      return ModelRelation.of(context, given);
    }
    String python = given.get(PythonCall.OPTION);
    return python == null
        ? new Relation(context, SqlCall.of(given))
        : new Relation(context, new PythonCall(python));
  }

  /** What a scan does. */
  interface Call {
    StructType schema();

    /** The cells of columns that are not wanted may be left empty. */
    List<Row> answer(SparkSession session, List<String> wanted);
  }

  private static final class Relation extends BaseRelation implements PrunedScan {
    private final SQLContext context;
    private final Call call;

    Relation(SQLContext context, Call call) {
      this.context = context;
      this.call = call;
    }

    @Override
    public SQLContext sqlContext() {
      return context;
    }

    @Override
    public StructType schema() {
      return call.schema();
    }

    /** A task can carry only so much, and a row may hold a long vector. No rows need no job. */
    @Override
    public RDD<Row> buildScan(String[] columns) {
      SparkSession session = context.sparkSession();
      JavaSparkContext spark = JavaSparkContext.fromSparkContext(session.sparkContext());
      List<Row> rows =
          call.answer(session, List.of(columns)).stream()
              .map(
                  row ->
                      RowFactory.create(
                          Stream.of(columns)
                              .map(name -> row.get(schema().fieldIndex(name)))
                              .toArray()))
              .toList();
      int tasks = (int) Math.min(rows.size(), 1 + SizeEstimator.estimate(rows) / TASK_BYTES);
      return (tasks == 0 ? spark.<Row>emptyRDD() : spark.parallelize(rows, tasks)).rdd();
    }

    @Override
    public String toString() {
      return "sigmax";
    }
  }
}
