package dev.sigmax.cli;

import dev.sigmax.io.OutputFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** The files that one command writes. Each is claimed before the work, so that none fails after. */
final class Outputs {
  /** Asked for only if there is an output, since it takes a while to load. */
  private final Supplier<Configuration> hadoop;

  private final List<String> spared;
  private final Map<String, OutputFile> claimed = new LinkedHashMap<>();

  /** No output may change one of the inputs, or an earlier output. */
  Outputs(List<String> inputs, Supplier<Configuration> hadoop) {
    this.hadoop = hadoop;
    this.spared = new ArrayList<>(inputs);
  }

  void spare(@Nullable String path) {
    if (path != null) {
      spared.add(path);
    }
  }

  void claim(String option, @Nullable String path) {
    if (path == null) {
      return;
    }
    try {
      OutputFile file = new OutputFile(path, hadoop.get());
      for (String other : spared) {
        if (OutputFile.wouldChange(path, other, hadoop.get())) {
          throw new IOException("it would change " + other);
        }
      }
      claimed.put(path, file);
      spared.add(path);
    } catch (IOException | IllegalArgumentException e) {
      throw unusable(option, path, e);
    }
  }

  /** A folder that is made later, and whose files must not become part of an input. */
  void claimFolder(String option, @Nullable String folder) {
    try {
      for (String other : folder == null ? List.<String>of() : spared) {
        if (OutputFile.wouldChange(folder + "/file", other, hadoop.get())) {
          throw new IOException("it would change " + other);
        }
      }
    } catch (IOException | IllegalArgumentException e) {
      throw unusable(option, String.valueOf(folder), e);
    }
  }

  static WrongUsage unusable(String option, String path, Exception cause) {
    return new WrongUsage(
        option + " " + path + ": " + cause.getMessage() + ". Choose another path.");
  }

  /** Writes a file that was claimed; for no path, nothing. */
  void write(@Nullable String path, OutputFile.Content content) {
    try {
      if (path != null) {
        Objects.requireNonNull(claimed.get(path)).write(content);
      }
    } catch (IOException e) {
      throw new Unwritable(String.valueOf(path), e);
    }
  }

  /** A failure to write, with a message for the user. */
  static final class Unwritable extends UncheckedIOException {
    private static final long serialVersionUID = 1;

    Unwritable(String path, IOException cause) {
      super(
          path
              + " can't be written ("
              + cause.getMessage()
              + "). Check the space and the permissions.",
          cause);
    }
  }
}
