package dev.sigmax.io.scan;

import dev.sigmax.io.file.Choice;
import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.message.Text;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.source.Notes;
import dev.sigmax.source.Reading;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * One of several arrays in a file.
 *
 * @param dimensions 1 for a vector or a single number, however it is stored
 * @param here gives its rows if it is small, without Spark
 */
public record NamedArray(String name, int dimensions, Supplier<Optional<double[][]>> here) {
  public NamedArray(String name, int dimensions) {
    this(name, dimensions, Optional::empty);
  }

  /**
   * The one that the user has named; else the file's chief one, or the only one that is more than a
   * vector.
   */
  public static String choose(
      InputFile file, List<NamedArray> all, Optional<String> chief, Reading reading) {
    Optional<String> wanted =
        file.wantedArray(reading.options()).map(name -> name.replaceFirst("^/", ""));
    List<String> matrices =
        all.stream().filter(array -> array.dimensions > 1).map(NamedArray::name).toList();
    String name =
        Choice.among(
            file, wanted.or(() -> chief), all.stream().map(NamedArray::name).toList(), matrices);
    if (wanted.isEmpty() && all.size() > 1) {
      reading
          .notes()
          .warn(
              file.name(),
              "of its %s arrays, %s was read. To choose another, use {array}.",
              all.size(),
              Text.quote(name));
    }
    return name;
  }

  public static void requireMatrix(String place, int dimensions, Options options, Notes notes) {
    if (dimensions > 2 && !options.get(ReadOptions.FLATTEN)) {
      throw new Fault(
              "the array has " + dimensions + " dimensions.",
              "Reshape it to two, or use {flatten}.")
          .in(place);
    }
    if (dimensions > 2) {
      notes.notice(
          place,
          "it was flattened. For a convolution, this is the norm of the reshaped kernel, and not of"
              + " the layer.");
    }
  }
}
