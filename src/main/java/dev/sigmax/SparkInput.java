package dev.sigmax;

import dev.sigmax.io.scan.Notes;
import dev.sigmax.io.scan.ReadOptions;
import dev.sigmax.matrix.Checkpoint;
import dev.sigmax.matrix.Pipeline;
import dev.sigmax.matrix.Request;
import dev.sigmax.matrix.RowSource;
import org.apache.spark.api.java.JavaSparkContext;

/** A matrix that Spark jobs read. */
abstract class SparkInput implements Input {
  /** What is done with the opened matrix. */
  @FunctionalInterface
  interface Work<T> {
    T apply(JavaSparkContext spark, RowSource source, Notes notes, Checkpoint.Opener checkpoint);
  }

  abstract <T> T open(Request request, ReadOptions options, Work<T> work);

  @Override
  public Outcome estimate(Request request, ReadOptions options) {
    return open(
        request,
        options,
        (spark, source, notes, checkpoint) ->
            new Outcome(Pipeline.run(spark, source, request, checkpoint), notes));
  }

  @Override
  public NormPlan explain(Request request, ReadOptions options) {
    return open(
        request,
        options,
        (spark, source, notes, checkpoint) ->
            new NormPlan(Pipeline.explain(spark, source, request), notes.notices()));
  }
}
