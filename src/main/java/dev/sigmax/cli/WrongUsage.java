package dev.sigmax.cli;

import dev.sigmax.job.Nearest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A mistake in the arguments that the parser can't see. */
final class WrongUsage extends RuntimeException {
  private static final long serialVersionUID = 1;

  WrongUsage(String message) {
    super(message);
  }

  static void unless(boolean condition, String message) {
    if (!condition) {
      throw new WrongUsage(message);
    }
  }

  /** An option that was not given is fine. */
  static void unlessOneOf(String option, @Nullable String value, List<String> allowed) {
    if (value != null && !allowed.contains(value)) {
      throw new WrongUsage(
          option
              + " must be one of "
              + String.join(", ", allowed)
              + "."
              + Nearest.suggest(value, allowed));
    }
  }
}
