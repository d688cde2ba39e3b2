package dev.sigmax.store;

import dev.sigmax.message.Refusal;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.GlobPattern;
import org.apache.hadoop.fs.Path;

/** A file to write on any Hadoop file system. What was there stays until the new one is whole. */
public final class OutputFile {
  /** Writes a file's bytes. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private static final Set<String> OBJECT_STORES = Set.of("s3", "s3a", "gs", "oss");

  private final FileSystem system;
  private final Path path;

  /** Checks now, before any long work, that the place is one for a file. */
  public OutputFile(String typed, Configuration hadoop) throws IOException {

    this.system = Locations.fileSystem(Locations.path(typed), hadoop);
    this.path = system.makeQualified(Locations.path(typed));
    if (system.exists(path) && system.getFileStatus(path).isDirectory()) {
      throw new IOException("it is a folder");
    }
    if (Locations.isLocal(path) && !isStream(Locations.local(path))) {
      java.nio.file.Path folder = Locations.local(path.getParent());
      if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
        throw new IOException("its folder does not exist, or can't be written to");
      }
    }
  }

  /** Makes a folder for output files, with its parents. */
  public static void makeFolder(String typed, Configuration hadoop) throws IOException {
    Path folder = Locations.path(typed);
    if (!Locations.fileSystem(folder, hadoop).mkdirs(folder)) {
      throw new IOException("the folder can't be made");
    }
  }

  /** Whether the output is the file that was typed, or lies in that folder or glob. */
  public static boolean wouldChange(String output, String typed, Configuration hadoop)
      throws IOException {
    Path path =
        Locations.fileSystem(Locations.path(output), hadoop).makeQualified(Locations.path(output));
    Path other;
    try {
      other =
          Locations.fileSystem(Locations.path(typed), hadoop).makeQualified(Locations.path(typed));
    } catch (IOException | IllegalArgumentException | Refusal e) {
      // Reading it will say what is wrong with it.
      return false;
    }
    for (Path place = path; place != null; place = place.getParent()) {
      if (isSame(place, other) || matchesGlob(place, other)) {
        return true;
      }
      if (Locations.isHidden(place.getName())) {
        return false;
      }
    }
    return false;
  }

  private static boolean isSame(Path one, Path other) throws IOException {
    boolean onDisk =
        Stream.of(one, other)
            .allMatch(p -> Locations.isLocal(p) && Files.exists(Locations.local(p)));
    return onDisk
        ? Files.isSameFile(Locations.local(one), Locations.local(other))
        : one.equals(other);
  }

  private static boolean matchesGlob(Path place, Path glob) {
    try {
      return place.depth() == glob.depth()
          && new GlobPattern(glob.toString()).matches(place.toString());
    } catch (RuntimeException notAGlob) {
      return false;
    }
  }

  public void write(Content content) throws IOException {
    if (Locations.isLocal(path)) {
      writeLocal(content);
      return;
    }
    if (OBJECT_STORES.contains(path.toUri().getScheme())) {
      // An object appears whole when it is closed, whereas a rename there is a copy and a deletion.
      ByteArrayOutputStream whole = new ByteArrayOutputStream();
      content.writeTo(whole);
      fill(system.create(path), whole::writeTo);
      return;
    }
    Path draft = new Path(path.getParent(), Drafts.partialName());
    try {
      fill(system.create(draft), content);
      Drafts.commit(draft, path, system);
    } finally {
      system.delete(draft, false);
    }
  }

  private void writeLocal(Content content) throws IOException {
    java.nio.file.Path target = Locations.local(path);
    if (isStream(target)) {
      fill(Files.newOutputStream(target, StandardOpenOption.APPEND), content);
      return;
    }
    java.nio.file.Path real = Files.exists(target) ? target.toRealPath() : target;
    java.nio.file.Path draft = real.resolveSibling(Drafts.partialName());
    try {
      fill(Files.newOutputStream(draft), content);
      // Else a power cut could leave the new name with nothing under it.
      try (FileChannel written = FileChannel.open(draft, StandardOpenOption.WRITE)) {
        written.force(true);
      }
      Files.move(draft, real, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** A pipe, a device or a name such as /dev/stderr: written to, and never replaced. */
  private static boolean isStream(java.nio.file.Path target) {
    return Files.exists(target)
        && (!Files.isRegularFile(target)
            || (target.startsWith("/dev") && Files.isSymbolicLink(target)));
  }

  private static void fill(OutputStream stream, Content content) throws IOException {
    try (OutputStream out = new BufferedOutputStream(stream)) {
      content.writeTo(out);
    }
  }
}
