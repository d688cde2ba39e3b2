package dev.sigmax.io;

import java.util.Optional;
import java.util.OptionalInt;

/**
 * The user's choices about reading; each is detected where it is absent.
 *
 * @param header whether a table's first row holds names
 */
public record ReadOptions(
    Optional<String> format, Optional<Boolean> header, OptionalInt partitions) {
  public static final ReadOptions DETECT =
      new ReadOptions(Optional.empty(), Optional.empty(), OptionalInt.empty());
}
