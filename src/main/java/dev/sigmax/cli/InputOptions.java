package dev.sigmax.cli;

import dev.sigmax.io.Formats;
import dev.sigmax.io.ReadOptions;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options about reading a matrix. */
final class InputOptions {
  /** The values of {@code --header}. */
  enum Answer {
    YES,
    NO
  }

  @Option(
      names = "--partitions",
      paramLabel = "N",
      description = "The tasks in a pass. Default: from the input's size and the cores.")
  @Nullable Integer partitions;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "table, mtx, npy or idx. Default: told from the content and the name.")
  @Nullable String format;

  @Option(
      names = "--header",
      paramLabel = "yes|no",
      description = "Whether a table's first row holds names. Default: detected.")
  @Nullable Answer header;

  ReadOptions checked() {
    WrongUsage.unless(partitions == null || partitions > 0, "--partitions must be at least 1.");
    WrongUsage.unlessOneOf("--format", format, Formats.names());
    return new ReadOptions(
        Optional.ofNullable(format),
        Optional.ofNullable(header).map(answer -> answer == Answer.YES),
        partitions == null ? OptionalInt.empty() : OptionalInt.of(partitions));
  }
}
