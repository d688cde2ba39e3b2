package dev.sigmax.route;

import dev.sigmax.Route;
import dev.sigmax.checkpoint.Checkpoint;
import dev.sigmax.kernel.gram.Triangle;
import dev.sigmax.plan.Costs;
import dev.sigmax.plan.Plan;
import dev.sigmax.plan.Shape;
import dev.sigmax.question.Question;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.ReadHint;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import java.util.Optional;
import org.apache.spark.storage.StorageLevel;

/**
 * From a source to its plan, by way of a census where that can pay. A run and its explanation both
 * go this way.
 */
public final class Planning {
  /**
   * Up to here one pass for AᵀA costs little, however many rows there are and however few columns
   * are used.
   */
  public static final int NARROW = 1024;

  /** To make the tiles again pays only if at most this share of the columns is left. */
  private static final double WORTH_NARROWING = 0.75;

  private final Question question;
  private final Reading reading;
  private final RowSource source;
  private final Planner headers;
  private final boolean mayTranspose;

  /** A plan, and the rows that it is for. */
  public record Planned(Forecast forecast, RowSource source) {}

  public Planning(Question question, Reading reading, RowSource source) {
    this.question = question;
    this.reading = reading;
    this.source = source;
    this.headers = Planner.of(question, reading, source);
    this.mayTranspose = !reading.knows(ReadHint.Topic.NO_TRANSPOSE);
  }

  /**
   * That of the run's checkpoint, if it still fits; else its own choice. A census caches the rows
   * only if they are to be used.
   */
  public Attempt<Planned> plan(boolean toRun) {
    Plan blank =
        Plan.of(Route.STREAM, headers.partitions(), headers.tasks(Double.POSITIVE_INFINITY));
    Optional<Candidate> own = headers.best(mayTranspose);
    return Checkpoint.savedPlan(reading, question.key(), source.shape().cols(), blank)
        .then(
            saved -> {
              if (!saved.map(some -> some.keptCols() > 0).orElseGet(() -> needsCensus(own))) {
                return Attempt.done(new Planned(headers.choose(mayTranspose, saved), source));
              }
              boolean tight =
                  own.isPresent()
                      && !source.shape().isUncounted()
                      && !StreamRoute.hasRoom(question, source.description(), headers.capacity());
              StorageLevel level =
                  !toRun
                      ? StorageLevel.NONE()
                      : tight ? StorageLevel.DISK_ONLY() : StorageLevel.MEMORY_AND_DISK();
              return Census.take(reading, source, saved.orElse(blank).tasks(), level)
                  .map(census -> after(census, saved));
            });
  }

  private boolean needsCensus(Optional<Candidate> own) {
    Shape shape = source.shape();
    if (question.isSquare()) {
      return shape.isUncounted();
    }
    boolean onGram =
        own.filter(some -> some.plan().route() == Route.GRAM && some.plan().slices() == 0)
            .isPresent();
    if (shape.isUncounted()) {
      return !onGram
          || (shape.cols() > NARROW && !(shape.isDense() && reading.has(Reading.Trait.TALL)));
    }
    if (shape.cols() <= NARROW || shape.isDense() || reading.has(Reading.Trait.NO_EMPTY_COLUMNS)) {
      return false;
    }
    // The gram route caches nothing. With many entries, a census would cost it more than its empty
    // columns can.
    return !onGram
        || Costs.census(shape) / headers.capacity().cores()
            < Costs.cholesky(shape.cols()) + Costs.shipping(Triangle.bytes(shape.cols()));
  }

  private Planned after(Census census, Optional<Plan> saved) {
    Planner whole = headers.after(census, census.whole());
    Planner narrowed =
        headers.after(
            census,
            census.narrowed((int) Math.min(question.count(), whole.matrix().shape().rows() + 1)));
    int kept = narrowed.matrix().shape().cols();
    boolean narrows =
        !question.isSquare()
            && kept < source.shape().cols()
            && saved.map(some -> some.keptCols() == kept).orElseGet(() -> gains(whole, narrowed));
    Planner chosen = narrows ? narrowed : whole;
    return new Planned(chosen.choose(mayTranspose, saved), census.source(chosen.matrix(), reading));
  }

  /** It never gives up a formed M, and so a proof. */
  private boolean gains(Planner whole, Planner narrowed) {
    Optional<Candidate> before = whole.best(mayTranspose);
    return before.isEmpty()
        || narrowed
            .best(mayTranspose)
            .filter(
                after ->
                    after.formsGram()
                        || (!before.get().formsGram()
                            && narrowed.matrix().shape().cols()
                                <= WORTH_NARROWING * source.shape().cols()))
            .isPresent();
  }
}
