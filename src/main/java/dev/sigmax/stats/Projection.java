package dev.sigmax.stats;

import dev.sigmax.serial.Fields;
import java.io.IOException;
import java.util.List;

/**
 * What a summary keeps of rows that were projected on a span before they were summed.
 *
 * @param span the name of that span
 * @param rows all the input's. If the span was fitted to them, only the other half was summed
 * @param added the first of the input's columns that the span's own rows lacked
 * @param removed the first of those that the input lacks
 */
public record Projection(
    String span, long rows, int cols, boolean implicit, List<String> added, List<String> removed) {
  static final Projection BLANK = new Projection("", 0, 0, false, List.of(), List.of());

  Projection plus(Projection other) {
    return new Projection(span, rows + other.rows, cols, implicit, added, removed);
  }

  Projection serialize(Fields fields) throws IOException {
    return new Projection(
        fields.of("span", span),
        fields.of("rows", rows),
        fields.of("cols", cols),
        fields.of("implicit", implicit),
        fields.packed("added", added),
        fields.packed("removed", removed));
  }
}
