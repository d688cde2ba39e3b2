package dev.sigmax.io.scan;

import dev.sigmax.io.file.InputFile;
import dev.sigmax.message.Text;
import dev.sigmax.options.Option;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import java.util.List;

/** One file format. To add one, implement this and list it in {@code Formats}. */
public interface Format {
  /** The value of the option that names a format. */
  String name();

  /** What the command line's help says of it, in a sentence or two. */
  Text help();

  /**
   * Whether a file is meant.
   *
   * @param fileName in lower case, less an ending such as .gz
   * @param head as {@link InputFile#examine} gives it
   */
  boolean recognises(String fileName, String head);

  default boolean isText() {
    return false;
  }

  /** Which it takes of the options that most formats have no use for. */
  default List<Option<?>> ownOptions() {
    return List.of();
  }

  /** Reads the headers on the driver, and leaves the data to the executors. */
  Attempt<List<RowSource>> open(List<InputFile> files, Reading reading);

  /** None, unless the format holds several under their names. */
  default List<NamedArray> arrays(InputFile file, Reading reading) {
    return List.of();
  }
}
