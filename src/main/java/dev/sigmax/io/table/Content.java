package dev.sigmax.io.table;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** What a cell holds. */
public enum Content {
  VECTOR,
  NUMBER,
  TEXT,
  NOTHING;

  public boolean hasNumbers() {
    return this == VECTOR || this == NUMBER;
  }

  /** What most of a column's cells hold that hold anything. */
  static Content usual(List<SampleRow> rows, int col) {
    List<Content> seen = rows.stream().map(row -> row.content(col)).toList();
    return Stream.of(VECTOR, NUMBER, TEXT)
        .filter(seen::contains)
        .max(Comparator.comparing(some -> Collections.frequency(seen, some)))
        .orElse(NOTHING);
  }
}
