package dev.sigmax.engine;

import dev.sigmax.drift.Histogram;
import dev.sigmax.drift.Span;
import dev.sigmax.iterate.Iterators;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.SparseBlock;
import dev.sigmax.options.Options;
import dev.sigmax.source.Halves;
import dev.sigmax.source.Reading;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.broadcast.Broadcast;

/** Reads the inputs of a comparison again, to count their rows along its directions. */
public final class Histograms {
  private Histograms() {}

  /**
   * The reference's and the current one's. Of a reference that gave a span, only the half that was
   * compared counts.
   */
  public static List<List<Histogram>> of(Comparer done) {
    SparkInput reference = (SparkInput) done.reference.input();
    return List.of(
        of(
            done,
            done.projector.isPresent()
                ? reference.through((source, reading) -> Halves.of(source, reading, false))
                : reference,
            done.reference.options(),
            done.before),
        of(done, (SparkInput) done.current.input(), done.current.options(), done.after));
  }

  private static List<Histogram> of(
      Comparer done, SparkInput input, Options options, Summarized earlier) {
    try (Reading reading = input.opener().apply(options)) {
      earlier.passes().orElseThrow().reading.origin().requireUnchanged();
      return reading.untilUnderstood(
          source -> {
            List<Histogram> all = done.comparison.histograms(earlier.summary().columns());
            Optional<Span> span =
                done.projector.map(projector -> projector.spanOf(source, reading));
            Broadcast<Span[]> spans = reading.share(span.stream().toArray(Span[]::new));
            Broadcast<Histogram[]> sent = reading.share(all.toArray(Histogram[]::new));
            List<long[][]> counts =
                reading
                    .byCore(source.blocks())
                    .map(
                        (task, blocks) ->
                            Iterators.map(
                                blocks, block -> count(sent.value(), spans.value(), block)))
                    .collect();
            return source
                .confirm()
                .map(
                    rows -> {
                      List<Histogram> filled =
                          done.comparison.histograms(earlier.summary().columns());
                      Block zeros =
                          span.map(Span::origin)
                              .orElseGet(() -> SparseBlock.zeroRow(source.shape().cols()));
                      for (int k = 0; k < filled.size(); k++) {
                        for (long[][] some : counts) {
                          filled.get(k).add(some[k]);
                        }
                        filled.get(k).fillUp(rows, zeros);
                      }
                      return filled;
                    });
          });
    }
  }

  /** The rows are first projected, if there is a span. */
  private static long[][] count(Histogram[] histograms, Span[] spans, Block block) {
    Block rows = spans.length == 0 ? block : spans[0].project(block);
    return Stream.of(histograms).map(histogram -> histogram.count(rows)).toArray(long[][]::new);
  }
}
