package dev.sigmax.source;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Something that a task found which the first lines did not show. The input is opened again with it
 * in mind.
 *
 * @param column from 0, where the topic has one
 */
public record ReadHint(Topic topic, int column) implements Serializable {
  /** What there is to learn. Checkpoints are stored under these names. */
  public enum Topic {
    /** A cut fell where no reader can start, such as inside a quoted cell. */
    READ_WHOLE,
    NUMBER_IN_COLUMN,
    DECIMAL_POINT,
    DECIMAL_COMMA,
    AMBIGUOUS_NUMBER,

    /** The first column holds labels. */
    LABELS,

    /** A quoted cell would swallow lines that have the shape of rows. */
    STRAY_QUOTES,

    /** Those lines are no rows after all. */
    QUOTED_LINES,

    /** Sparse entries that seemed to come row by row do not. */
    SCATTERED_ROWS,

    /** The number of rows shows that the plan to transpose the matrix won't do. */
    NO_TRANSPOSE;

    boolean changesTheRows() {
      return this == STRAY_QUOTES || this == QUOTED_LINES;
    }
  }

  public static ReadHint of(Topic topic) {
    return new ReadHint(topic, 0);
  }

  /** The hints for another reading, if tasks have found any that are not yet known. */
  public static Optional<List<ReadHint>> widened(List<ReadHint> known, List<ReadHint> found) {
    if (known.containsAll(found)) {
      return Optional.empty();
    }
    // What was learnt from rows that were cut in the wrong places is void.
    boolean otherRows =
        found.stream().anyMatch(hint -> hint.topic.changesTheRows() && !known.contains(hint));
    return Optional.of(
        Stream.concat(known.stream(), found.stream())
            .distinct()
            .filter(hint -> !otherRows || hint.topic.changesTheRows())
            .toList());
  }
}
