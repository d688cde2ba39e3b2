package dev.sigmax.io.scan;

import dev.sigmax.matrix.RowSource;
import java.util.List;

/** One file format. To add one, implement this and list it in {@code Formats}. */
public interface Format {
  /** The value of {@code --format}. */
  String name();

  /**
   * Whether a file is meant.
   *
   * @param fileName in lower case, less a last .gz or .bz2
   * @param head as {@link InputFile#examine} gives it
   */
  boolean recognises(String fileName, String head);

  default boolean isText() {
    return false;
  }

  /** Reads the headers on the driver, and leaves the data to the executors. */
  List<RowSource> open(List<InputFile> files, Reading reading);
}
