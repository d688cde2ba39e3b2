package dev.sigmax.engine;

import dev.sigmax.drift.Comparison;
import dev.sigmax.drift.Measures;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Text;
import dev.sigmax.message.Wording;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.stats.Columns;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One comparison of two inputs, from their rows to its measures. */
public final class Comparer {
  final Side reference;
  public final Side current;
  public final Summarized before;
  public final Summarized after;
  public final Comparison comparison;
  public final int passes;
  public final double readSeconds;
  public final double totalSeconds;
  final Optional<Projector> projector;

  /**
   * An input, with the options that it is read by. Those about the comparison are the current
   * one's.
   */
  public record Side(Input input, Options options) {}

  private record Read(
      Summarized before, Summarized after, Optional<Projector> projector, int passes) {}

  /** It does the work. The inputs' notices are put into those words. */
  public Comparer(Side reference, Side current, Wording wording) {
    long start = System.nanoTime();
    this.reference = reference;
    this.current = current;
    Read read = read(wording);
    this.before = read.before;
    this.after = read.after;
    this.projector = read.projector;
    this.passes = read.passes;
    this.readSeconds = (System.nanoTime() - start) / 1e9;
    this.comparison =
        new Comparison(
            before.summary(),
            after.summary(),
            projector.map(Projector::model),
            current.options.get(NormOptions.TOLERANCE));
    requireSameColumns();
    this.totalSeconds = (System.nanoTime() - start) / 1e9;
  }

  private Read read(Wording wording) {
    Text why = Text.of("{span} was given.");
    if (current.options.find(NormOptions.SPAN).isEmpty()) {
      try {
        Summarized old = reference.input.summarize(reference.options, wording);
        Summarized now = current.input.summarize(current.options, wording);
        requireComparable(now.name(), old.summary().columns(), now.summary().columns());
        return new Read(old, now, Optional.empty(), old.passCount() + now.passCount());
      } catch (NoSummary none) {
        why = none.why;
      }
    }
    if (!(reference.input instanceof SparkInput old && current.input instanceof SparkInput now)) {
      throw new Refusal(
          "the comparison",
          Text.of(" needs a span of vectors, since %s", why),
          Text.plain("For that, both matrices must be on Spark."));
    }
    Projector.Fitted fitted =
        Projector.fit(
            old,
            current
                .options
                .find(NormOptions.SPAN)
                .map(count -> reference.options.with(NormOptions.SPAN, count))
                .orElse(reference.options),
            wording);
    Summarized projected = fitted.projector().summarize(now, current.options, wording);
    return new Read(
        fitted.rest(),
        projected,
        Optional.of(fitted.projector()),
        fitted.passes() + projected.passCount());
  }

  static void requireComparable(String name, Columns reference, Columns current) {
    Comparison.whyNot(reference, current)
        .ifPresent(
            why -> {
              throw Refusal.that(
                  name, why, "Give both the same columns, or choose some with {columns}.");
            });
  }

  /** Where the options allow no doubt. */
  private void requireSameColumns() {
    Measures measures = comparison.measures;
    if (current.options.get(ReadOptions.STRICT)
        && !after.notes().columnsDependOnAllRows
        && !(measures.added().isEmpty() && measures.removed().isEmpty())) {
      throw new Refusal(
          after.name(),
          measures.warnings().get(0),
          "With {strict}, that ends the run. Give both the same columns.");
    }
  }

  /** Those of both inputs, and those of the comparison. */
  public List<String> notices(Wording wording) {
    return Stream.of(
            before.notes().notices(wording).stream(),
            after.notes().notices(wording).stream(),
            comparison.notices().stream().map(text -> text.in(wording)),
            comparison.measures.warnings().stream())
        .flatMap(some -> some)
        .distinct()
        .toList();
  }
}
