package dev.sigmax.engine;

import dev.sigmax.Route;
import dev.sigmax.drift.Span;
import dev.sigmax.exec.Passes;
import dev.sigmax.matrix.Description;
import dev.sigmax.matrix.Matrix;
import dev.sigmax.matrix.MomentMatrix;
import dev.sigmax.message.Wording;
import dev.sigmax.options.Options;
import dev.sigmax.plan.Shape;
import dev.sigmax.question.Question;
import dev.sigmax.source.Notes;
import dev.sigmax.stats.Columns;
import dev.sigmax.stats.Moments;
import dev.sigmax.stats.Summary;
import java.util.Optional;

/**
 * A summary with what was learnt as it was made. It stands in for the rows, which are not read
 * again.
 *
 * @param passes those that made it, if Spark did so just now
 */
public record Summarized(String name, Summary summary, Notes notes, Optional<Passes> passes)
    implements Input {
  /** One that was stored. */
  public static Summarized of(Summary summary) {
    Notes notes = new Notes();
    notes.repeat(summary.notices(), summary.leftOut());
    return new Summarized("the summaries", summary, notes, Optional.empty());
  }

  /** Of rows that have just been read. */
  static Summarized of(
      Description matrix,
      Moments moments,
      Notes notes,
      Options options,
      Wording wording,
      Optional<Passes> passes) {
    Matrix.requireFiniteEntries(matrix.name(), moments.isFinite());
    notes.warnOfNoise(matrix, moments.extremes().nearlyConstant(options.centering()));
    notes.requireCertain(options);
    return new Summarized(
        matrix.name(),
        new Summary(
            options.centering(),
            columnsOf(matrix, notes),
            notes.leftOut(),
            notes.notices(wording),
            Optional.empty(),
            moments),
        notes,
        passes);
  }

  static Columns columnsOf(Description matrix, Notes notes) {
    return Span.columnsOf(
        matrix.columnNames(), matrix.cols(), notes.provenance, notes.columnsDependOnAllRows);
  }

  public int passCount() {
    return passes.map(Passes::count).orElse(0);
  }

  @Override
  public Prepared prepare(Question question) {
    int cols = summary.columns().count();
    Description matrix = new Description(name, new Shape(cols, cols, 0), summary.columns().names());
    Engine.check(question, matrix, cols);
    return new Prepared(
        MomentMatrix.of(matrix, summary.moments(), question.options().centering()),
        notes,
        summary.moments().counts(),
        Route.GRAM,
        passes.isPresent()
            ? "one pass serves the norm and the summary"
            : "the stored Gram matrices add up",
        passes);
  }
}
