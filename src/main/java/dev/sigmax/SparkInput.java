package dev.sigmax;

import dev.sigmax.io.OutputFile;
import dev.sigmax.io.StoredRecord;
import dev.sigmax.io.scan.Notes;
import dev.sigmax.io.scan.ReadOptions;
import dev.sigmax.matrix.Checkpoint;
import dev.sigmax.matrix.Pipeline;
import dev.sigmax.matrix.Request;
import dev.sigmax.matrix.RowSource;
import dev.sigmax.matrix.Summary;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;

/** A matrix that Spark jobs read. */
abstract class SparkInput implements Input {
  /** What is done with the opened matrix. */
  @FunctionalInterface
  interface Work<T> {
    T apply(JavaSparkContext spark, RowSource source, Notes notes, Checkpoint.Opener checkpoint);
  }

  /** Unless the size is needed, a matrix that would have to be counted may go without. */
  abstract <T> T open(Request request, ReadOptions options, boolean needsSize, Work<T> work);

  @Override
  public Outcome estimate(Request request, ReadOptions options) {
    return open(
        request,
        options,
        /* needsSize= */ false,
        (spark, source, notes, checkpoint) ->
            new Outcome(Pipeline.run(spark, source, request, checkpoint), notes));
  }

  @Override
  public NormPlan explain(Request request, ReadOptions options) {
    return open(
        request,
        options,
        /* needsSize= */ true,
        (spark, source, notes, checkpoint) ->
            new NormPlan(Pipeline.explain(spark, source, request), notes.notices()));
  }

  @Override
  public Optional<String> summarize(Request request, ReadOptions options, String file) {
    // The file is written afterwards, once the input is known not to have changed.
    Work<Supplier<Optional<String>>> reading =
        (spark, source, notes, checkpoint) -> {
          Optional<String> obstacle =
              notes.columnsDependOnAllRows()
                  ? Optional.of("in this format the columns depend on all the files together.")
                  : Pipeline.whyNoSummary(spark, source, request);
          if (obstacle.isPresent()) {
            return () -> obstacle;
          }
          Summary summary =
              Pipeline.summarize(spark, source, request.centering(), checkpoint)
                  .with(notes.leftOut(), notes.notices());
          return () -> write(summary, file, spark.hadoopConfiguration());
        };
    return open(request, options, /* needsSize= */ false, reading).get();
  }

  private static Optional<String> write(Summary summary, String file, Configuration hadoop) {
    try {
      StoredRecord.write(new OutputFile(file, hadoop), summary::write);
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
