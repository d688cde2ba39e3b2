package dev.sigmax.store;

import dev.sigmax.message.Refusal;
import dev.sigmax.model.Model;
import dev.sigmax.model.ModelFormat;
import java.io.FileNotFoundException;
import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Models on any Hadoop file system. */
public final class ModelFiles {
  private ModelFiles() {}

  public static Model load(String typed, Configuration hadoop) {
    try {
      FileSystem system = Locations.fileSystem(Locations.path(typed), hadoop);
      Path path =
          Drafts.contentOf(Locations.path(typed), system).orElseThrow(FileNotFoundException::new);
      FileStatus status = system.getFileStatus(path);
      if (status.isDirectory()) {
        throw Refusal.that(
            typed,
            "is a folder, and a model is one file.",
            "That of a saved stage is named model, inside its folder.");
      }
      return ModelFormat.read(typed, () -> system.open(path), status.getLen());
    } catch (IOException | IllegalArgumentException e) {
      throw ModelFormat.unreadable(typed, e);
    }
  }

  /** What was there stays until the model is whole. */
  public static void save(Model model, String typed, Configuration hadoop) {
    try {
      new OutputFile(typed, hadoop).write(out -> ModelFormat.write(model, out));
    } catch (IOException | IllegalArgumentException e) {
      throw Refusal.that(
          typed, "can't be written (" + e.getMessage() + ").", "Choose another path.");
    }
  }
}
