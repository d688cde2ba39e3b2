package dev.sigmax.engine;

import dev.sigmax.Route;
import dev.sigmax.checkpoint.Checkpoint;
import dev.sigmax.exec.Passes;
import dev.sigmax.matrix.Matrix;
import dev.sigmax.message.Text;
import dev.sigmax.message.Wording;
import dev.sigmax.options.Centering;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.plan.Plan;
import dev.sigmax.plan.Tasks;
import dev.sigmax.question.NormQuestion;
import dev.sigmax.rdd.Capacity;
import dev.sigmax.route.GramRoute;
import dev.sigmax.route.Planner;
import dev.sigmax.serial.Fields;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Notes;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import dev.sigmax.stats.Summary;
import dev.sigmax.store.OutputFile;
import dev.sigmax.store.StoredRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Stores the summary of a matrix on Spark. */
public final class Summarizer {
  /** A summary of this many columns takes 70 MB. */
  private static final int MOST_SUMMARY_COLS = 4096;

  private Summarizer() {}

  /**
   * Writes the matrix's summary, with its notices in those words; or else says why it can have
   * none, as the end of a sentence.
   */
  public static Optional<Text> save(
      SparkInput input, Options options, String file, Wording wording) {
    try (Reading reading = input.opener().apply(options)) {
      Summarized outcome =
          reading.untilUnderstood(
              source -> {
                Optional<Text> obstacle = whyNoSummary(reading, source);
                return obstacle.isPresent()
                    ? Attempt.done(new Summarized(null, obstacle))
                    : sum(reading, source, wording).map(made -> new Summarized(made, obstacle));
              });
      reading.origin().requireUnchanged();
      reading.notes().requireCertain(options);
      Summary summary = outcome.summary();
      if (summary != null) {
        StoredRecord.write(
            new OutputFile(file, reading.hadoop()),
            Summary.VERSION,
            out -> summary.serialize(Fields.to(out, false)));
      }
      return outcome.obstacle();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private record Summarized(@Nullable Summary summary, Optional<Text> obstacle) {}

  private static Optional<Text> whyNoSummary(Reading reading, RowSource source) {
    int cols = source.shape().cols();
    if (reading.notes().columnsDependOnAllRows) {
      return Optional.of(
          Text.plain("in this format the columns depend on all the files together."));
    }
    if (ReadOptions.changesCells(reading.options())) {
      return Optional.of(Text.of("a summary can't hold what {normalize} or {missing mean} does."));
    }
    if (source.description().complex()) {
      return Optional.of(Text.plain("a complex matrix has no summary."));
    }
    if (cols > MOST_SUMMARY_COLS && reading.options().get(NormOptions.ROUTE) != Route.GRAM) {
      return Optional.of(
          Text.plain(cols + " columns are too many to keep a Gram matrix for each."));
    }
    return GramRoute.footprint(source.shape(), Capacity.of(reading.spark(), source.partitions()))
        .obstacle()
        .map(obstacle -> Text.of("a Gram matrix %s: %s.", obstacle.cause(), obstacle.remedy()));
  }

  private static Attempt<Summary> sum(Reading reading, RowSource source, Wording wording) {
    Tasks tasks = GramRoute.tasks(Planner.of(new NormQuestion(reading.options()), reading, source));
    Plan plan = Plan.of(Route.GRAM, reading.partitions(source), tasks);
    return Checkpoint.savedPlan(reading, Checkpoint.OF_SUMMARY, source.shape().cols(), plan)
        .map(saved -> plan.on(plan.partitions(), saved.orElse(plan).tasks(), 0))
        .then(chosen -> sum(new Passes(reading, source, chosen, Checkpoint.OF_SUMMARY), wording));
  }

  private static Attempt<Summary> sum(Passes passes, Wording wording) {
    Notes notes = passes.reading.notes();
    Centering centering = passes.reading.options().centering();
    return GramRoute.centredSum(passes, centering, /* single= */ false)
        .map(
            sum -> {
              Matrix.requireFinite(passes.source.name(), sum.stats());
              return new Summary(
                  centering,
                  passes.cols(),
                  passes.rows(),
                  passes.counts(sum.stats()).nonzeros(),
                  passes.source.description().columnNames(),
                  notes.leftOut(),
                  notes.notices(wording),
                  passes.shift(),
                  sum);
            });
  }
}
