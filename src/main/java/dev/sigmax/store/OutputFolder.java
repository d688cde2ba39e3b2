package dev.sigmax.store;

import java.io.IOException;
import java.nio.file.Files;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * A folder of parts, on any Hadoop file system. What was there stays until the new one is whole.
 */
public final class OutputFolder {
  private static final String DONE = "_SUCCESS";

  private final FileSystem system;
  private final Path path;
  private final Pattern part;

  /** Checks now that the place is free, or holds only such parts. */
  public OutputFolder(String typed, Pattern part, Configuration hadoop) throws IOException {
    this.system = Locations.fileSystem(Locations.path(typed), hadoop);
    this.path = system.makeQualified(Locations.path(typed));
    this.part = part;
    requireReplaceable();
    if (Locations.isLocal(path)
        && (path.isRoot() || !Files.isWritable(Locations.local(path.getParent())))) {
      throw new IOException("its folder does not exist, or can't be written to");
    }
  }

  private void requireReplaceable() throws IOException {
    if (system.exists(path)
        && !(system.getFileStatus(path).isDirectory()
            && Stream.of(system.listStatus(path))
                .map(entry -> entry.getPath().getName())
                .allMatch(name -> name.equals(DONE) || part.matcher(name).matches()))) {
      throw new IOException("it exists, and holds something else");
    }
  }

  /** The writer fills a hidden folder, which it is given. */
  public void write(Consumer<String> writer) throws IOException {
    Path draft = new Path(path.getParent(), Drafts.partialName());
    Path old = new Path(path.getParent(), Drafts.partialName());
    try {
      if (!system.mkdirs(draft)) {
        throw new IOException("its folder can't be made");
      }
      writer.accept(draft.toString());
      system.create(new Path(draft, DONE)).close();
      // Tasks that failed may have left drafts of their own.
      Drafts.recover(draft, system);
      requireReplaceable();
      boolean replaces = system.exists(path);
      if ((replaces && !system.rename(path, old)) || !system.rename(draft, path)) {
        boolean lost = system.exists(old) && !system.rename(old, path);
        throw new IOException(
            "the finished folder can't be moved there"
                + (lost ? "; the older one is in " + old : ""));
      }
      system.delete(old, true);
    } finally {
      system.delete(draft, true);
    }
  }
}
