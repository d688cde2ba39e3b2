package dev.sigmax.engine;

import dev.sigmax.exec.Passes;
import dev.sigmax.io.FileMatrix;
import dev.sigmax.io.catalog.Query;
import dev.sigmax.io.dataset.CoordinateSource;
import dev.sigmax.io.dataset.FrameTriplets;
import dev.sigmax.io.dataset.RddSource;
import dev.sigmax.io.dataset.RowChecksum;
import dev.sigmax.iterate.Iterators;
import dev.sigmax.matrix.Description;
import dev.sigmax.message.Wording;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.question.Question;
import dev.sigmax.route.Forecast;
import dev.sigmax.route.Planning;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Notes;
import dev.sigmax.source.Origin;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import dev.sigmax.source.Sources;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.mllib.linalg.distributed.CoordinateMatrix;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** A matrix that Spark jobs read. */
public record SparkInput(List<String> paths, Function<Options, Reading> opener) implements Input {

  public static SparkInput files(JavaSparkContext spark, List<String> paths) {
    return files(spark, spark.hadoopConfiguration(), paths);
  }

  /** With a session's own settings for the file systems. */
  public static SparkInput files(JavaSparkContext spark, Configuration hadoop, List<String> paths) {
    return new SparkInput(paths, options -> FileMatrix.open(spark, hadoop, paths, options));
  }

  /** The name is what messages call it. */
  public static SparkInput frame(String name, Dataset<Row> frame) {
    return ofFrame(
        name, frame, RowChecksum::new, reading -> RddSource.ofFrame(name, frame, reading));
  }

  /** These tables or queries, stacked. Every reading of it must find the same rows. */
  public static SparkInput queries(SparkSession session, List<Query> queries) {
    String name = queries.get(queries.size() - 1).name();
    Dataset<Row> frame = Query.stacked(session, queries);
    RowChecksum checksum = new RowChecksum();
    return ofFrame(
        name, frame, () -> checksum, reading -> RddSource.ofTable(name, frame, checksum, reading));
  }

  /** A Dataset's rows are the matrix's, unless the options say that they are triplets. */
  private static SparkInput ofFrame(
      String name,
      Dataset<Row> frame,
      Supplier<RowChecksum> checksum,
      Function<Reading, RowSource> rows) {
    return opening(
        frame.sparkSession().sparkContext(),
        reading ->
            ReadOptions.isTriplets(reading.options())
                ? FrameTriplets.open(name, frame, checksum.get(), reading)
                : Attempt.done(rows.apply(reading)));
  }

  public static Input vectors(JavaRDD<?> rows) {
    return opening(rows.context(), reading -> Attempt.done(RddSource.ofVectors(rows, reading)));
  }

  public static Input entries(CoordinateMatrix matrix) {
    return opening(
        matrix.entries().context(), reading -> Attempt.done(CoordinateSource.of(matrix, reading)));
  }

  private static SparkInput opening(SparkContext context, Origin source) {
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(context);
    Origin origin = reading -> source.open(reading).map(rows -> Sources.cleaned(rows, reading));
    return new SparkInput(
        List.of(), options -> new Reading(spark, spark.hadoopConfiguration(), options, origin));
  }

  /** With a further step for its prepared rows. */
  SparkInput through(BiFunction<RowSource, Reading, RowSource> step) {
    return new SparkInput(paths, options -> opener.apply(options).through(step));
  }

  @Override
  public Summarized summarize(Options options, Wording wording) {
    return Summarizer.read(this, options, wording, true);
  }

  @Override
  public Prepared prepare(Question question) {
    Reading reading = opener.apply(question.reading());
    try {
      return reading.untilUnderstood(
          source ->
              plan(question, reading, source, true)
                  .then(plan -> firstPasses(question, reading, plan.source(), plan.forecast())));
    } catch (Throwable failure) {
      reading.close();
      throw failure;
    }
  }

  private static Attempt<Planning.Planned> plan(
      Question question, Reading reading, RowSource source, boolean toRun) {
    return new Planning(
            question, reading, question.isSquare() ? Sources.square(source, reading) : source)
        .plan(toRun)
        .map(
            plan -> {
              Engine.check(
                  question, plan.source().description(), plan.forecast().route().dimension());
              return plan;
            });
  }

  private static Attempt<Prepared> firstPasses(
      Question question, Reading reading, RowSource source, Forecast forecast) {
    Passes passes = new Passes(reading, source, forecast.plan(), question.key());
    return forecast
        .route()
        .preparing()
        .apply(passes)
        .map(own -> own.before(passes.shift()))
        .map(
            matrix ->
                new Prepared(
                    matrix,
                    reading.notes(),
                    passes.counts(matrix.stats()),
                    forecast.plan().route(),
                    forecast.reason(),
                    Optional.of(passes)));
  }

  /**
   * What a run would do, and what the headers gave notice of.
   *
   * @param rows estimated where no header gives them. Rows that are known to be empty don't count
   */
  public record Explained(Question question, Forecast forecast, long rows, int cols, Notes notes) {}

  /**
   * It refuses what a run would refuse before it has its plan. Rows that a run would not count are
   * counted for show.
   */
  public Explained explain(Question question) {
    try (Reading reading = opener.apply(question.reading())) {
      Explained explained =
          reading.untilUnderstood(
              source ->
                  plan(question, reading, source, false)
                      .then(
                          plan ->
                              explain(question, plan.forecast(), plan.source(), reading.notes())));

      reading.origin().requireUnchanged();
      reading.notes().requireCertain(question.options());
      return explained;
    }
  }

  private static Attempt<Explained> explain(
      Question question, Forecast forecast, RowSource source, Notes notes) {
    Description matrix = source.description();
    Attempt<Long> rows = Attempt.done(Math.round(matrix.shape().rows()) / matrix.copies());
    if (matrix.shape().isUncounted()) {
      source.blocks().foldEach(blocks -> Iterators.fold(blocks, 0, (count, block) -> count + 1));
      rows = source.confirm();
    }
    return rows.map(count -> new Explained(question, forecast, count, matrix.cols(), notes));
  }
}
