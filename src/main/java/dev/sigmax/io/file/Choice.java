package dev.sigmax.io.file;

import dev.sigmax.message.Text;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Picks one of the arrays, variables or members that a file holds. */
public final class Choice {
  private Choice() {}

  /** The one that is named, or else the only one among those that are likely to be meant. */
  public static String among(
      InputFile file, Optional<String> wanted, Collection<String> all, Collection<String> likely) {
    String names = Text.listed(List.copyOf(wanted.isEmpty() && !likely.isEmpty() ? likely : all));
    if (all.isEmpty()) {
      throw new Fault("it holds no array of numbers.", "Check the step that wrote it.").in(file, 0);
    }
    if (wanted.isPresent() && !all.contains(wanted.get())) {
      throw new Fault(
              "it has no array " + Text.quote(wanted.get()) + ".", "Give {array} one of %s.", names)
          .in(file, 0);
    }
    Collection<String> meant = likely.isEmpty() ? all : likely;
    if (wanted.isEmpty() && meant.size() > 1) {
      throw new Fault("it holds the arrays " + names + ".", "Choose one with {array NAME}.")
          .in(file, 0);
    }
    return wanted.orElse(meant.iterator().next());
  }
}
