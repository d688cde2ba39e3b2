package dev.sigmax;

import dev.sigmax.bounds.Bracket;
import dev.sigmax.drift.Measures;
import java.util.List;

/**
 * How far the spread and the mean of some rows are from those of a reference. All bounds are
 * proved.
 */
public final class DriftResult {
  private final Measures measures;
  private final List<String> notices;
  private final int passes;

  /** A column, and its share in a measure's square. */
  public record Column(String name, double weight) {}

  /**
   * One measure.
   *
   * @param lower never above the true value, rounding included
   * @param upper never below it
   * @param expected what sampling alone would give; NaN if the rows are too few to say
   * @param limit above which a change counts as real; NaN likewise
   * @param columns those that are most to blame, the worst first
   * @param reason what they have done, in words
   */
  public record Measure(
      double value,
      double lower,
      double upper,
      double expected,
      double limit,
      List<Column> columns,
      String reason) {}

  DriftResult(Measures measures, List<String> notices, int passes) {
    this.measures = measures;
    this.notices = notices;
    this.passes = passes;
  }

  private static Measure shown(dev.sigmax.drift.Measure own) {
    Bracket bracket = own.bracket();
    return new Measure(
        bracket.norm(),
        bracket.lower(),
        bracket.upper(),
        own.expected(),
        own.limit(),
        own.columns().stream().map(column -> new Column(column.name(), column.weight())).toList(),
        own.reason());
  }

  /**
   * The greatest factor by which the standard deviation in any direction has grown or shrunk; at
   * least 1.
   */
  public Measure stretch() {
    return shown(measures.stretch());
  }

  /** Whether it has grown in that direction. */
  public boolean grew() {
    return measures.grew();
  }

  /** How far the mean has moved, in the reference's standard deviations. */
  public Measure meanShift() {
    return shown(measures.shift());
  }

  /**
   * Whether either is proved to be above its limit. With too few rows there is no limit, and this
   * is false.
   */
  public boolean drifted() {
    return measures.drifted().orElse(false);
  }

  /** What has changed, in plain sentences. */
  public String summary() {
    return measures.summary();
  }

  /** Up to 1,000 columns that the reference lacks. */
  public List<String> addedColumns() {
    return measures.added();
  }

  /** Up to 1,000 that only the reference has. */
  public List<String> removedColumns() {
    return measures.removed();
  }

  public long referenceRows() {
    return measures.referenceRows();
  }

  public long rows() {
    return measures.rows();
  }

  /**
   * How many of the reference's top vectors the rows were projected on; 0 if their own columns were
   * compared.
   */
  public int span() {
    return measures.span();
  }

  /** The sweeps over either input by Spark jobs. */
  public int passes() {
    return passes;
  }

  /** What the user should know about this comparison, as sentences. */
  public List<String> notices() {
    return notices;
  }

  @Override
  public String toString() {
    return "stretch " + stretch().value() + ", shift " + meanShift().value() + ": " + summary();
  }
}
