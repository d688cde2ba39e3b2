package dev.sigmax.engine;

import dev.sigmax.drift.Span;
import dev.sigmax.iterate.Iterators;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.matrix.Matrix;
import dev.sigmax.message.Wording;
import dev.sigmax.model.Model;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.question.TopQuestion;
import dev.sigmax.rdd.ReportLog;
import dev.sigmax.rdd.ReportedRdd;
import dev.sigmax.source.Halves;
import dev.sigmax.source.Notes;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import dev.sigmax.stats.Columns;
import dev.sigmax.stats.MomentSum;
import dev.sigmax.stats.Moments;
import dev.sigmax.stats.Summary;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.DoubleStream;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * Summarises rows that are too wide for a Gram matrix, by their projection on a reference's top
 * vectors.
 *
 * <p>A fit flatters its own rows: their scores are larger than those of new rows, and their
 * residuals smaller. So the vectors come from one half of the reference, and its summary from the
 * other.
 *
 * @param name of the span, the same for the same model
 */
public record Projector(Model model, String name) {
  private static final int USUAL_COUNT = 32;

  /** Any span would give true bounds, so a rough one will do. */
  private static final double TOLERANCE = 0.05;

  /** A span, and the summary of the rows that it has not seen. */
  public record Fitted(Projector projector, Summarized rest, int passes) {}

  public static Fitted fit(SparkInput reference, Options given, Wording wording) {
    Options options = given.without(NormOptions.CHECKPOINT).without(NormOptions.MAX_ITERATIONS);
    int count = options.find(NormOptions.SPAN).orElse(USUAL_COUNT);
    Result result =
        Engine.run(
            reference.through(
                (source, reading) -> {
                  Summarizer.requireReal(source);
                  return Halves.of(source, reading, true);
                }),
            new TopQuestion(
                options
                    .with(NormOptions.SPAN, count)
                    .with(NormOptions.COUNT, count)
                    .with(NormOptions.CENTER, true)
                    .with(NormOptions.TOLERANCE, TOLERANCE)),
            step -> {});
    // A vector whose value is 0 would only score rounding errors.
    Model top =
        result
            .model()
            .leading(
                (int)
                    Math.max(
                        1,
                        DoubleStream.of(result.each(value -> value.bracket().lower()))
                            .filter(lower -> lower > 0)
                            .count()));
    // Each input is filled and normalised by its own totals, before it is projected.
    Model model = top.forPreparedRows();
    Projector projector =
        new Projector(
            model,
            Long.toHexString(
                Vectors.hash(
                    Vectors.hash(model.cols(), model.means(), model.scales()), model.vectors)));
    Summarized rest =
        projector.summarize(
            reference.through((source, reading) -> Halves.of(source, reading, false)),
            options,
            wording,
            result.rows);
    return new Fitted(projector, rest, result.passes + rest.passCount());
  }

  /** Reads an input once. */
  public Summarized summarize(SparkInput input, Options options, Wording wording) {
    return summarize(input, options.without(NormOptions.CHECKPOINT), wording, 0);
  }

  private Summarized summarize(SparkInput input, Options options, Wording wording, long otherRows) {
    try (Reading reading = input.opener().apply(options)) {
      Summarized made =
          reading.untilUnderstood(
              source -> {
                Tap tap = new Tap();
                return Summarizer.passes(reading, tap.into(source, reading))
                    .then(
                        passes ->
                            passes
                                .run(
                                    "project the rows",
                                    () ->
                                        passes
                                            .byTask(passes.blocks())
                                            .foldEach(
                                                blocks ->
                                                    Iterators.fold(
                                                        blocks, 0, (count, block) -> count + 1)))
                                .map(
                                    counts ->
                                        new Summarized(
                                            source.name(),
                                            tap.summary(passes.rows(), otherRows, options, wording)
                                                .orElseThrow(),
                                            reading.notes(),
                                            Optional.of(passes))));
              });
      reading.origin().requireUnchanged();
      reading.notes().requireCertain(options);
      return made;
    }
  }

  Span spanOf(RowSource source, Reading reading) {
    Summarizer.requireReal(source);
    Columns own = Summarized.columnsOf(source.description(), reading.notes());
    Comparer.requireComparable(source.name(), Span.columnsOf(model), own);
    return new Span(model, own);
  }

  /** Projects the rows as they pass on their way to other work, so that they are read only once. */
  public final class Tap {
    private ReportLog<Moments> log = new ReportLog<>();
    private @Nullable Tapped tapped;

    private record Tapped(RowSource source, Span span, Notes notes) {}

    /** The same rows. */
    public SparkInput into(SparkInput input) {
      return input.through(this::into);
    }

    private RowSource into(RowSource source, Reading reading) {
      Span span = spanOf(source, reading);
      ReportLog<Moments> own = new ReportLog<>();
      log = own;
      tapped = new Tapped(source, span, reading.notes());
      Broadcast<Span> sent = reading.share(span);
      return new RowSource(
          source.description(),
          source.keeps(),
          source.partitions(),
          () -> source.blocks().map(own, summing(sent)),
          source::confirm);
    }

    /**
     * Of that many rows, if every partition has passed. Work that went on from a checkpoint has
     * left some out.
     */
    public Optional<Summary> summary(long rows, long otherRows, Options options, Wording wording) {
      return Optional.ofNullable(tapped)
          .filter(some -> log.byPartition().size() == some.source.partitions())
          .map(
              some -> {
                int width = some.span.width();
                double[] origin = new double[width];
                some.span.origin().copyRow(0, origin);
                Moments moments =
                    log.byPartition().values().stream()
                        .map(Moments::copy)
                        .reduce(Moments::merge)
                        .orElseThrow()
                        .filledUp(rows, origin);
                Matrix.requireFiniteEntries(some.source.name(), moments.isFinite());
                return new Summary(
                    options.centering(),
                    Columns.unnamed(width),
                    some.notes.leftOut(),
                    some.notes.notices(wording),
                    Optional.of(
                        Span.projection(
                            name,
                            model,
                            Summarized.columnsOf(some.source.description(), some.notes),
                            rows + otherRows)),
                    moments);
              });
    }
  }

  private static ReportedRdd.Step<Block, ReportedRdd.Output<Block, Moments>> summing(
      Broadcast<Span> sent) {
    return (partition, blocks) -> {
      Span span = sent.value();
      AtomicReference<Moments> sum = new AtomicReference<>(new Moments(span.width()));
      return new ReportedRdd.Output<>(
          Iterators.map(
              blocks,
              block -> {
                sum.accumulateAndGet(
                    MomentSum.of(List.of(span.project(block)).iterator(), span.width()),
                    Moments::merge);
                return block;
              }),
          sum::get);
    };
  }
}
