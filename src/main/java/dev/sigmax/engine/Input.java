package dev.sigmax.engine;

import dev.sigmax.question.Question;
import java.util.List;

/** A matrix as the user named it. Nothing of it has been read. */
@FunctionalInterface
public interface Input {
  /** A matrix that has been opened. Closing it releases all that the run holds. */
  @FunctionalInterface
  interface Opened extends AutoCloseable {
    /** Reads the matrix, as far as its route does before the solver starts. */
    Prepared prepare();

    default void requireUnchanged() {}

    @Override
    default void close() {}
  }

  Opened open(Question question);

  /** As they were typed, so they may hold credentials. */
  default List<String> paths() {
    return List.of();
  }
}
