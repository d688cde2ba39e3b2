package dev.sigmax.io.scan;

import dev.sigmax.matrix.Refusal;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;

/** From what a user typed to files. A path that exists as typed means that file, never a glob. */
public final class Locations {
  private static final Pattern WITH_SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*:/.*");
  private static final Pattern GLOB = Pattern.compile("[*?\\[{]");

  private Locations() {}

  public static Path path(String typed) {
    // The three-part form keeps Hadoop from reading "12:30.csv" as a scheme and a path.
    return WITH_SCHEME.matcher(typed).matches() ? new Path(typed) : new Path(null, null, typed);
  }

  public static boolean isAbsolute(String typed) {
    return typed.startsWith("/") || WITH_SCHEME.matcher(typed).matches();
  }

  /** Local files go without Hadoop's .crc side files, which turn stale when a file is edited. */
  public static FileSystem fileSystem(Path path, Configuration hadoop) throws IOException {
    FileSystem system = path.getFileSystem(hadoop);
    return system instanceof LocalFileSystem local ? local.getRawFileSystem() : system;
  }

  /** The files of a file, folder or glob, in the order of their names. Never empty. */
  static List<InputFile> expand(String typed, Configuration hadoop) {
    try {
      Path path = path(typed);
      FileSystem system = fileSystem(path, hadoop);
      boolean exists = system.exists(path);
      if (exists && !system.getFileStatus(path).isDirectory()) {
        return List.of(singleFile(typed, system.getFileStatus(path)));
      }
      FileStatus[] found =
          exists
              ? system.listStatus(path)
              : GLOB.matcher(typed).find() ? system.globStatus(path) : null;
      if (found == null || (!exists && found.length == 0)) {
        throw new Refusal(typed + ": no such file or folder. Check the path.");
      }
      List<InputFile> files = new ArrayList<>();
      addParts(system, found, files);
      if (files.isEmpty()) {
        throw new Refusal(
            typed
                + ": there is no data here. Empty files, and names that start with _ or ., are"
                + " passed over; name such a file itself to read it.");
      }
      return files;
    } catch (IOException | IllegalArgumentException e) {
      throw unreadable(typed, e);
    }
  }

  private static InputFile singleFile(String typed, FileStatus status) throws IOException {
    if (status.getLen() > 0) {
      return file(typed, status);
    }
    if (isLocal(status.getPath()) && !new File(status.getPath().toUri()).isFile()) {
      throw new Refusal(typed + ": a pipe or device can't be read in parts. Save it to a file.");
    }
    throw new Refusal(typed + ": the file is empty. Check the step that wrote it.");
  }

  /**
   * A program can put a local file's modification time back, but not the time of its last change.
   */
  private static InputFile file(String name, FileStatus status) throws IOException {
    Path path = status.getPath();
    boolean unix =
        isLocal(path) && FileSystems.getDefault().supportedFileAttributeViews().contains("unix");
    Object changed = unix ? Files.getAttribute(new File(path.toUri()).toPath(), "unix:ctime") : "";
    return new InputFile(name, path, status.getLen(), status.getModificationTime() + " " + changed);
  }

  private static void addParts(FileSystem system, FileStatus[] entries, List<InputFile> files)
      throws IOException {
    Arrays.sort(entries, Comparator.comparing(entry -> entry.getPath().toString()));
    for (FileStatus entry : entries) {
      Path path = entry.getPath();
      if (isHidden(path)) {
        continue;
      }
      if (entry.isDirectory()) {
        addParts(system, system.listStatus(path), files);
      } else if (entry.getLen() > 0) {
        String name = isLocal(path) ? path.toUri().getPath() : path.toString();
        files.add(file(name, entry));
      }
    }
  }

  /** Such as _SUCCESS: a name that is passed over in a folder or a glob. */
  public static boolean isHidden(Path path) {
    return path.getName().startsWith("_") || path.getName().startsWith(".");
  }

  public static boolean isLocal(Path qualified) {
    return "file".equals(qualified.toUri().getScheme());
  }

  public static Refusal unreadable(String name, Exception cause) {
    return new Refusal(
        name + ": can't be read (" + cause.getMessage() + "). Check the path and its permissions.",
        cause);
  }
}
