package dev.sigmax.engine;

import dev.sigmax.message.Refusal;
import dev.sigmax.message.Wording;
import dev.sigmax.options.Options;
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

  /**
   * Reads it once, for a summary with the columns' ranges.
   *
   * @throws NoSummary if it has too many columns
   */
  default Summarized summarize(Options options, Wording wording) {
    throw Refusal.that(
        "the matrix", "can't be compared, since its rows are unknown.", "Give its rows.");
  }
}
