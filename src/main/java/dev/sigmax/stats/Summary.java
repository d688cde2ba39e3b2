package dev.sigmax.stats;

import dev.sigmax.options.Centering;
import dev.sigmax.serial.Fields;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * All that a norm or a comparison needs of some rows, in a form that merges with that of others.
 *
 * @param centering that which was asked for when it was made
 * @param leftOut columns of the files that are not in the matrix
 */
public record Summary(
    Centering centering,
    Columns columns,
    List<String> leftOut,
    List<String> notices,
    Optional<Projection> projection,
    Moments moments) {
  public static final int VERSION = 2;

  /** Of any version up to the present one. */
  public static Summary read(int version, DataInput in) throws IOException {
    return version == 1
        ? readFirstVersion(Fields.from(in, false))
        : new Summary(
                Centering.NONE,
                Columns.unnamed(0),
                List.of(),
                List.of(),
                Optional.empty(),
                new Moments(0))
            .serialize(Fields.from(in, true));
  }

  /** That had the Gram sum of the shifted rows, and no ranges. */
  private static Summary readFirstVersion(Fields fields) throws IOException {
    Centering centering = fields.of("centering", Centering.NONE);
    int cols = fields.of("cols", 0);
    long rows = fields.of("rows", 0L);
    long nonzeros = fields.of("nonzeros", 0L);
    List<String> names = fields.texts("names", List.of());
    List<String> leftOut = fields.texts("left_out", List.of());
    List<String> notices = fields.texts("notices", List.of());
    Shift shift = centering == Centering.NONE ? Shift.NONE : Shift.read(fields, cols);
    GramSum gram = GramSum.of(Collections.emptyIterator(), cols, centering);
    gram.serialize(fields);
    return new Summary(
        centering,
        new Columns(names, cols, 1, false),
        leftOut,
        notices,
        Optional.empty(),
        Moments.of(gram, shift, rows, nonzeros));
  }

  public void write(DataOutput out) throws IOException {
    serialize(Fields.to(out, true));
  }

  private Summary serialize(Fields fields) throws IOException {
    Centering kind = fields.of("centering", centering);
    Columns own = columns.serialize(fields.within("columns"));
    Summary summary =
        new Summary(
            kind,
            own,
            fields.packed("left_out", leftOut),
            fields.packed("notices", notices),
            fields.of("projected", projection.isPresent())
                ? Optional.of(
                    projection.orElse(Projection.BLANK).serialize(fields.within("projection")))
                : Optional.empty(),
            fields.isReading() ? new Moments(own.count()) : moments);
    summary.moments.serialize(fields.within("moments"));
    return summary;
  }

  /** The input's, whether or not all were summed. */
  public long rows() {
    return projection.map(Projection::rows).orElse(moments.rows());
  }

  /** The name of the span that its rows were projected on, or none. */
  public String span() {
    return projection.map(Projection::span).orElse("");
  }

  public Summary copy() {
    return new Summary(centering, columns, leftOut, notices, projection, moments.copy());
  }

  public boolean hasColumnsOf(Summary other) {
    return columns.equals(other.columns) && leftOut.equals(other.leftOut);
  }

  /**
   * With the rows of a later one, and its notices, on the columns that are known for both. It uses
   * up both.
   */
  public Summary plus(Summary later) {
    Columns both = columns.with(later.columns);
    return new Summary(
        centering,
        both,
        leftOut,
        later.notices,
        later.projection.flatMap(some -> projection.map(some::plus)),
        on(both).merge(later.on(both)));
  }

  private Moments on(Columns others) {
    return others.equals(columns) ? moments : moments.select(others.placesIn(columns));
  }
}
