package dev.sigmax.store;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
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

  /** Gives the writer a hidden folder beside this one, and then removes it. */
  public void rehearse(Writer writer) throws IOException {
    Path draft = new Path(path.getParent(), Drafts.partialName());
    try {
      fill(draft, writer);
    } finally {
      system.delete(draft, true);
    }
  }

  /** Has tasks write files into a folder, and returns their paths. */
  @FunctionalInterface
  public interface Writer {
    List<String> fill(String folder) throws IOException;
  }

  private void fill(Path draft, Writer writer) throws IOException {
    if (!system.mkdirs(draft)) {
      throw new IOException("its folder can't be made");
    }
    for (String file : writer.fill(draft.toString())) {
      if (!system.exists(Locations.path(file))) {
        throw new IOException("the driver doesn't see what the executors write there");
      }
    }
  }

  /** The writer fills a hidden folder, which then takes this one's place. */
  public void write(Writer writer) throws IOException {
    Path draft = new Path(path.getParent(), Drafts.partialName());
    try {
      fill(draft, writer);
      // Tasks that failed may have left drafts of their own.
      Drafts.recover(draft, system);
      requireReplaceable();
      replaceBy(draft);
    } finally {
      system.delete(draft, true);
    }
  }

  /** An object store moves a folder file by file, so the mark goes first and comes last. */
  private void replaceBy(Path draft) throws IOException {
    Path old = new Path(path.getParent(), Drafts.partialName());
    Path mark = new Path(path, DONE);
    boolean marked = system.delete(mark, false);
    if ((system.exists(path) && !system.rename(path, old)) || !system.rename(draft, path)) {
      boolean lost = system.exists(old) && !system.rename(old, path);
      if (marked && !lost) {
        system.create(mark).close();
      }
      throw new IOException(
          "the finished folder can't be moved there"
              + (lost ? "; the older one is in " + old : ""));
    }
    system.create(mark).close();
    system.delete(old, true);
  }
}
