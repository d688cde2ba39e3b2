package dev.sigmax.io;

import dev.sigmax.matrix.RowSource;
import java.util.List;

/** One file format. To add one, implement this and list it in {@link Formats}. */
interface Format {
  /** The value of {@code --format}. */
  String name();

  /** Whether a file with this lower-case name, and these first bytes as Latin-1, is meant. */
  boolean recognises(String fileName, String head);

  default boolean readsGzip() {
    return false;
  }

  /** Reads the headers on the driver, and leaves the data to the executors. */
  List<RowSource> open(List<InputFile> files, Reading reading);
}
