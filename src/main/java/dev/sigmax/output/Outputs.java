package dev.sigmax.output;

import dev.sigmax.message.Text;
import dev.sigmax.message.WrongUsage;
import dev.sigmax.store.OutputFile;
import dev.sigmax.store.OutputFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** The files that one command writes. Each is claimed before the work, so that none fails after. */
public final class Outputs {
  /** Asked for only if there is an output, since it takes a while to load. */
  private final Supplier<Configuration> hadoop;

  private final List<String> spared;
  private final Map<String, OutputFile> claimed = new LinkedHashMap<>();
  private final Map<String, OutputFolder> folders = new LinkedHashMap<>();

  /** No output may change one of the inputs, or an earlier output. */
  public Outputs(List<String> inputs, Supplier<Configuration> hadoop) {
    this.hadoop = hadoop;
    this.spared = new ArrayList<>(inputs);
  }

  public void spare(@Nullable String path) {
    if (path != null) {
      spared.add(path);
    }
  }

  public void claim(String option, @Nullable String path) {
    if (path == null) {
      return;
    }
    try {
      OutputFile file = new OutputFile(path, hadoop.get());
      requireHarmless(path);
      claimed.put(path, file);
      spared.add(path);
    } catch (IOException | IllegalArgumentException e) {
      throw unusable(option, path, e);
    }
  }

  /** A folder that is made later, and whose files must not become part of an input. */
  public void claimFolder(String option, @Nullable String folder) {
    try {
      if (folder != null) {
        requireHarmless(folder + "/file");
      }
    } catch (IOException | IllegalArgumentException e) {
      throw unusable(option, String.valueOf(folder), e);
    }
  }

  /** A folder of such parts, which replaces an older one. */
  void claimParts(String option, @Nullable String folder, Pattern part) {
    if (folder == null) {
      return;
    }
    try {
      folders.put(folder, new OutputFolder(folder, part, hadoop.get()));
      requireHarmless(folder + "/file");
      for (String other : spared) {
        if (OutputFile.wouldChange(other, folder, hadoop.get())) {
          throw new IOException("it would change " + other);
        }
      }
      spared.add(folder);
    } catch (IOException | IllegalArgumentException e) {
      throw unusable(option, folder, e);
    }
  }

  /** Before the work, the writer tries a folder beside the claimed one. */
  void tryParts(String option, @Nullable String folder, OutputFolder.Writer writer) {
    try {
      if (folder != null) {
        Objects.requireNonNull(folders.get(folder)).rehearse(writer);
      }
    } catch (IOException e) {
      throw unusable(option, String.valueOf(folder), e);
    }
  }

  /** The writer is given the folder to fill; for no path, nothing happens. */
  void writeParts(@Nullable String folder, OutputFolder.Writer writer) {
    try {
      if (folder != null) {
        Objects.requireNonNull(folders.get(folder)).write(writer);
      }
    } catch (IOException e) {
      throw new Unwritable(String.valueOf(folder), e);
    }
  }

  private void requireHarmless(String path) throws IOException {
    for (String other : spared) {
      if (OutputFile.wouldChange(path, other, hadoop.get())) {
        throw new IOException("it would change " + other);
      }
    }
  }

  public static WrongUsage unusable(String option, String path, Exception cause) {
    return new WrongUsage(
        "%s %s: %s. Choose another path.",
        Text.option(option), path, String.valueOf(cause.getMessage()));
  }

  /** Writes a file that was claimed; for no path, nothing. */
  public void write(@Nullable String path, OutputFile.Content content) {
    try {
      if (path != null) {
        Objects.requireNonNull(claimed.get(path)).write(content);
      }
    } catch (IOException e) {
      throw new Unwritable(String.valueOf(path), e);
    }
  }

  /** A failure to write, with a message for the user. */
  public static final class Unwritable extends UncheckedIOException {
    private static final long serialVersionUID = 1;

    public Unwritable(String path, IOException cause) {
      super(
          path
              + " can't be written ("
              + cause.getMessage()
              + "). Check the space and the permissions.",
          cause);
    }
  }
}
