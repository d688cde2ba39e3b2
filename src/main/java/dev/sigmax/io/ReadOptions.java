package dev.sigmax.io;

import java.util.Optional;
import java.util.OptionalInt;

/**
 * The choices about reading; each is detected where it is absent.
 *
 * @param header whether a table's first row holds names
 * @param everyRow whether rows of zeros must be in the blocks, because their places matter
 */
public record ReadOptions(
    Optional<String> format, Optional<Boolean> header, OptionalInt partitions, boolean everyRow) {
  public static final ReadOptions DETECT =
      new ReadOptions(Optional.empty(), Optional.empty(), OptionalInt.empty());

  public ReadOptions(Optional<String> format, Optional<Boolean> header, OptionalInt partitions) {
    this(format, header, partitions, false);
  }

  public ReadOptions withEveryRow() {
    return new ReadOptions(format, header, partitions, true);
  }
}
