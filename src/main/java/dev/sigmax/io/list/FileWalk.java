package dev.sigmax.io.list;

import dev.sigmax.message.Refusal;
import dev.sigmax.store.Locations;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** The files that one input stands for. A path that exists as typed is never a glob. */
final class FileWalk {
  private static final Pattern GLOB = Pattern.compile("[*?\\[{]");

  final Folders folders;

  /**
   * In the order of their names, empty ones included. A folder among them is one of a Delta table.
   */
  final List<FileStatus> files = new ArrayList<>();

  /** The folders that were listed whole. */
  final Set<Path> walked = new LinkedHashSet<>();

  /** Each entry that was passed over as a second way to a place, with the first way. */
  final Map<Path, Path> repeats = new LinkedHashMap<>();

  /** Whether the input is one file, by its own name. */
  final boolean outright;

  private final Map<java.nio.file.Path, Path> reached = new HashMap<>();

  final LoggedTable.Finder tables;

  private final boolean stopsAtDelta;

  /** It need not enter a Delta table, whose log has its files. */
  FileWalk(String typed, Configuration hadoop, boolean stopsAtDelta) throws IOException {
    FileSystem system = Locations.fileSystem(Locations.path(typed), hadoop);
    Path path = system.makeQualified(Locations.path(typed));
    this.folders = new Folders(system);
    this.tables = new LoggedTable.Finder(folders);
    this.stopsAtDelta = stopsAtDelta;
    if (system.exists(path)) {
      FileStatus status = system.getFileStatus(path);
      this.outright = !status.isDirectory();
      visit(status);
      return;
    }
    this.outright = false;
    List<FileStatus> matches =
        GLOB.matcher(typed).find() ? Globs.matches(path, folders) : List.of();
    if (matches.isEmpty()) {
      throw new Refusal(typed, "no such file or folder.", "Check the path.");
    }
    visitAll(
        matches.stream().filter(match -> !Locations.isHidden(match.getPath().getName())).toList());
  }

  private void visitAll(List<FileStatus> entries) throws IOException {
    for (FileStatus entry :
        entries.stream().sorted(Comparator.comparing(some -> some.getPath().toString())).toList()) {
      visit(entry);
    }
  }

  private void visit(FileStatus entry) throws IOException {
    Path path = entry.getPath();
    if (Locations.isLocal(path) && (entry.isDirectory() || entry.getLen() > 0)) {
      Path first = reached.putIfAbsent(Locations.local(path).toRealPath(), path);
      if (first != null) {
        repeats.put(path, first);
        return;
      }
    }
    if (entry.isDirectory() && !isOfDelta(path)) {
      walked.add(path);
      List<FileStatus> entries = folders.list(path, name -> !Locations.isHidden(name));
      Optional<List<FileStatus>> stated = DatasetFolders.filesOf(path, folders);
      if (stated.isPresent()) {
        files.addAll(stated.get());
      } else {
        visitAll(entries);
      }
    } else {
      files.add(entry);
    }
  }

  /** Whether the folder is such a table, or is named like one of its partitions. */
  private boolean isOfDelta(Path folder) throws IOException {
    if (!stopsAtDelta) {
      return false;
    }
    // The listing is kept, and saves the finder a request for each of its marks.
    folders.list(folder, name -> false);
    return tables
        .around(folder)
        .filter(table -> table.kind() == LoggedTable.Kind.DELTA)
        .filter(table -> table.root().equals(folder) || folder.getName().contains("="))
        .isPresent();
  }
}
