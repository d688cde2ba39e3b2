package dev.sigmax.io.write;

import dev.sigmax.model.Scored;
import dev.sigmax.source.IdentifiedRows;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A block's scores, with what its input says of each row. */
final class ScoredRows implements Serializable {
  private static final long serialVersionUID = 1;

  final Scored scored;

  /** As {@link IdentifiedRows} has them. */
  final long[] ids;

  final String[] names;
  final @Nullable Object[][] cells;

  ScoredRows(IdentifiedRows rows, Scored scored) {
    this.scored = scored;
    this.ids = rows.ids;
    this.names = rows.names;
    this.cells = rows.cells;
  }
}
