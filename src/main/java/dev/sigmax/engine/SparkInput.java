package dev.sigmax.engine;

import dev.sigmax.Route;
import dev.sigmax.exec.Passes;
import dev.sigmax.io.FileMatrix;
import dev.sigmax.io.catalog.Query;
import dev.sigmax.io.frame.CoordinateSource;
import dev.sigmax.io.frame.FrameTriplets;
import dev.sigmax.io.frame.RddSource;
import dev.sigmax.io.frame.Witness;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.rdd.Capacity;
import dev.sigmax.route.Plan;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Notes;
import dev.sigmax.source.Origin;
import dev.sigmax.source.ReadHint;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import dev.sigmax.source.Sources;
import java.util.List;
import java.util.Optional;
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
    return ofFrame(name, frame, Witness::new, reading -> RddSource.ofFrame(name, frame, reading));
  }

  /** These tables or queries, stacked. Every reading of it must find the same rows. */
  public static SparkInput queries(SparkSession session, List<Query> queries) {
    String name = queries.get(queries.size() - 1).name();
    Dataset<Row> frame = Query.stacked(session, queries);
    Witness witness = new Witness();
    return ofFrame(
        name, frame, () -> witness, reading -> RddSource.ofTable(name, frame, witness, reading));
  }

  /** A Dataset's rows are the matrix's, unless the options say that they are triplets. */
  private static SparkInput ofFrame(
      String name,
      Dataset<Row> frame,
      Supplier<Witness> witness,
      Function<Reading, RowSource> rows) {
    return opening(
        frame.sparkSession().sparkContext(),
        reading ->
            ReadOptions.isTriplets(reading.options())
                ? FrameTriplets.open(name, frame, witness.get(), reading)
                : Attempt.done(rows.apply(reading)));
  }

  public static Input vectors(JavaRDD<?> rows) {
    return held(rows.context(), reading -> RddSource.ofVectors(rows, reading));
  }

  public static Input entries(CoordinateMatrix matrix) {
    return held(matrix.entries().context(), reading -> CoordinateSource.of(matrix, reading));
  }

  private static SparkInput held(SparkContext context, Function<Reading, RowSource> source) {
    return opening(context, reading -> Attempt.done(source.apply(reading)));
  }

  private static SparkInput opening(SparkContext context, Origin source) {
    Origin origin = reading -> source.open(reading).map(rows -> Sources.cleaned(rows, reading));
    return new SparkInput(
        List.of(),
        options -> new Reading(JavaSparkContext.fromSparkContext(context), options, origin));
  }

  @Override
  public Opened open(Options options) {
    Reading reading = opener.apply(options);
    return new Opened() {
      @Override
      public Prepared prepare() {
        return reading.untilUnderstood(source -> firstPasses(reading, source));
      }

      @Override
      public void requireUnchanged() {
        reading.origin().requireUnchanged();
      }

      @Override
      public void close() {
        reading.close();
      }
    };
  }

  private static Plan plan(Reading reading, RowSource source) {
    Plan plan =
        Plan.choose(
            reading.options(),
            source,
            Capacity.of(reading.spark(), source.partitions()),
            !reading.keepsFirstPlan() && !reading.knows(ReadHint.Topic.NO_TRANSPOSE));
    Preconditions.check(
        reading.options(), source.description(), plan.strategy().dimension(source.shape()));
    return plan;
  }

  private static Attempt<Prepared> firstPasses(Reading reading, RowSource source) {
    Plan plan = plan(reading, source);
    Route route = plan.strategy().route();
    Passes passes = new Passes(reading, source, plan.strategy().purpose());
    return passes
        .shift(reading.options().centering())
        .then(
            shifted ->
                plan.strategy()
                    .prepare(passes, reading.options().centering())
                    .map(
                        problem -> {
                          long nonzeros =
                              source.description().complex()
                                  ? reading.notes().complexEntries
                                  : shifted
                                      .map(Passes.Shifted::nonzeros)
                                      .orElse(problem.stats().nonzeros());
                          return new Prepared(
                              source.description(),
                              reading.notes(),
                              passes.rows(),
                              nonzeros,
                              shifted.map(some -> problem.after(some.shift())).orElse(problem),
                              route,
                              plan.reason(),
                              Optional.of(passes));
                        }));
  }

  /** A plan, and what the headers gave notice of. */
  public record Explained(Plan plan, Notes notes) {}

  /** It refuses what a run would refuse before its first pass. */
  public Explained explain(Options options) {
    try (Reading reading = opener.apply(options.with(ReadOptions.COUNT_ROWS, true))) {
      Plan plan = reading.untilUnderstood(source -> Attempt.done(plan(reading, source)));
      reading.origin().requireUnchanged();
      reading.notes().requireCertain(options);
      return new Explained(plan, reading.notes());
    }
  }
}
