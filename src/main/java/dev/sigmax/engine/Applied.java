package dev.sigmax.engine;

import dev.sigmax.io.write.ScorePass;
import dev.sigmax.io.write.ScoreTally;
import dev.sigmax.message.Refusal;
import dev.sigmax.model.Model;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.source.Matching;
import dev.sigmax.source.Notes;
import dev.sigmax.source.Reading;
import java.util.stream.DoubleStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;

/** A model that has been applied to an input. The executors hold the scores until it is closed. */
public final class Applied implements AutoCloseable {
  public final Model model;
  public final ScorePass pass;
  private final Reading reading;
  private final long start;

  private Applied(Model model, Reading reading, ScorePass pass, long start) {
    this.model = model;
    this.reading = reading;
    this.pass = pass;
    this.start = start;
  }

  /**
   * The options say how the input is read. One that deals with missing cells takes the place of the
   * model's rule.
   */
  public static Applied run(Model stored, SparkInput input, Options given) {
    long start = System.nanoTime();
    Model model = stored.with(given.get(ReadOptions.MISSING));
    Options options = Matching.options(model, given);
    Reading reading = input.opener().apply(options);
    try {
      ScorePass pass =
          reading.untilUnderstood(
              source ->
                  ScorePass.run(
                      reading,
                      source,
                      model.scorer(),
                      Matching.of(model, source.description(), reading)));
      reading.origin().requireUnchanged();
      giveNotice(pass, model, reading.notes());
      reading.notes().requireCertain(options);
      return new Applied(model, reading, pass, start);
    } catch (Throwable failure) {
      reading.close();
      throw failure;
    }
  }

  private static void giveNotice(ScorePass pass, Model model, Notes notes) {
    String name = pass.source.name();
    ScoreTally tally = pass.tally;
    if (tally.rows == 0) {
      throw new Refusal(name, "there are no rows of numbers.", "Check the step that wrote it.");
    }
    if (tally.unknown > 0) {
      notes.notice(
          name,
          "%s in columns that the model doesn't know. Such an entry is left out of the scores, and"
              + " counts in the residual.",
          tally.unknown == 1 ? "1 entry is" : tally.unknown + " entries are");
    }
    if (tally.dropped > 0) {
      notes.notice(
          name,
          "%s no scores, for having a missing cell.",
          tally.dropped == 1 ? "1 row has" : tally.dropped + " rows have");
    }
    long lost = DoubleStream.of(model.fit.lower()).filter(lower -> lower == 0).count();
    if (lost > 0) {
      notes.notice(
          name,
          "%s of the model's values can't be told from 0, and so can't be whitened. Such a score is"
              + " 0 if it is whitened, and adds nothing to t2.",
          lost);
    }
  }

  public Notes notes() {
    return reading.notes();
  }

  public boolean isWhitened() {
    return reading.options().get(NormOptions.WHITEN);
  }

  /** So far. */
  public double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }

  /**
   * The columns row, scores, residual and t2. The row is an id of its own type, or else a number
   * from 1. Spark frees the scores once nothing refers to them, so don't close this.
   */
  public Dataset<Row> frame(SparkSession session) {
    String type = notes().provenance.idTypes().stream().findFirst().orElse("bigint");
    return session
        .createDataFrame(
            pass.asRows(type.startsWith("decimal")),
            StructType.fromDDL("row string, scores array<double>, residual double, t2 double"))
        .withColumn("row", functions.col("row").cast(type));
  }

  /** The same as the columns id and factors. */
  public Dataset<Row> factors(SparkSession session) {
    return frame(session)
        .select(functions.col("row").as("id"), functions.col("scores").as("factors"));
  }

  @Override
  public void close() {
    reading.close();
  }
}
