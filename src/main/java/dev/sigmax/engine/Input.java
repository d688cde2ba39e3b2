package dev.sigmax.engine;

import dev.sigmax.question.Question;
import java.util.List;

/** A matrix as the user named it. Nothing of it has been read. */
@FunctionalInterface
public interface Input {
  /** Reads it, as far as its route does before the solver starts. */
  Prepared prepare(Question question);

  /** As they were typed, so they may hold credentials. */
  default List<String> paths() {
    return List.of();
  }
}
