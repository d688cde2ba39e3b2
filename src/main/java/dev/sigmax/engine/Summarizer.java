package dev.sigmax.engine;

import dev.sigmax.Route;
import dev.sigmax.checkpoint.Checkpoint;
import dev.sigmax.exec.Passes;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Text;
import dev.sigmax.message.Wording;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.plan.Plan;
import dev.sigmax.plan.Tasks;
import dev.sigmax.question.NormQuestion;
import dev.sigmax.rdd.Capacity;
import dev.sigmax.route.GramRoute;
import dev.sigmax.route.Planner;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import dev.sigmax.stats.Moments;
import java.util.Map;
import java.util.Optional;

/** Makes the summary of a matrix on Spark. */
public final class Summarizer {
  /**
   * A summary of this many columns takes 70 MB. Two sets with implicit columns may each have half
   * as many.
   */
  public static final int MOST_COLS = 4096;

  private Summarizer() {}

  /**
   * One that can be stacked with others, with its notices in those words.
   *
   * @throws NoSummary if the matrix can have none
   */
  public static Summarized toStack(SparkInput input, Options options, Wording wording) {
    return read(input, options, wording, false);
  }

  static Summarized read(SparkInput input, Options options, Wording wording, boolean toCompare) {
    try (Reading reading = input.opener().apply(options)) {
      Map.Entry<Passes, Moments> found =
          reading.untilUnderstood(
              source -> {
                if (toCompare) {
                  requireReal(source);
                } else {
                  requireStackable(reading.notes().columnsDependOnAllRows, options);
                }
                requireRoom(reading, source);
                return passes(reading, source)
                    .then(
                        passes ->
                            GramRoute.moments(passes, options.centering(), toCompare)
                                .map(moments -> Map.entry(passes, moments)));
              });
      reading.origin().requireUnchanged();
      return Summarized.of(
          found.getKey().source.description(),
          found.getValue(),
          reading.notes(),
          options,
          wording,
          Optional.of(found.getKey()));
    }
  }

  static void requireReal(RowSource source) {
    if (source.description().complex()) {
      throw Refusal.that(
          source.name(),
          "is complex, and can't be compared.",
          "Save its real and imaginary parts as columns of their own.");
    }
  }

  /**
   * Throws a {@link NoSummary} if summaries of such rows would not add up to that of all the files
   * together.
   */
  public static void requireStackable(boolean implicitColumns, Options options) {
    if (implicitColumns) {
      throw new NoSummary(
          Text.plain("in this format the columns depend on all the files together."));
    }
    if (ReadOptions.changesCells(options)) {
      throw new NoSummary(Text.of("a summary can't hold what {normalize} or {missing mean} does."));
    }
  }

  private static void requireRoom(Reading reading, RowSource source) {
    int cols = source.shape().cols();
    if (source.description().complex()) {
      throw new NoSummary(Text.plain("a complex matrix has no summary."));
    }
    if (cols > (reading.notes().columnsDependOnAllRows ? MOST_COLS / 2 : MOST_COLS)
        && reading.options().get(NormOptions.ROUTE) != Route.GRAM) {
      throw new NoSummary(
          Text.plain(cols + " columns are too many to keep a Gram matrix for each."));
    }
    GramRoute.footprint(source.shape(), Capacity.of(reading.spark(), source.partitions()))
        .obstacle()
        .ifPresent(
            obstacle -> {
              throw new NoSummary(
                  Text.of("a Gram matrix %s: %s.", obstacle.cause(), obstacle.remedy()));
            });
  }

  /** With the gram route's tasks, or those of a checkpoint. */
  static Attempt<Passes> passes(Reading reading, RowSource source) {
    Tasks tasks = GramRoute.tasks(Planner.of(new NormQuestion(reading.options()), reading, source));
    Plan plan = Plan.of(Route.GRAM, reading.partitions(source), tasks);
    return Checkpoint.savedPlan(reading, Checkpoint.OF_SUMMARY, source.shape().cols(), plan)
        .map(saved -> plan.on(plan.partitions(), saved.orElse(plan).tasks(), 0))
        .map(chosen -> new Passes(reading, source, chosen, Checkpoint.OF_SUMMARY));
  }
}
