package dev.sigmax.io.list;

import dev.sigmax.io.delta.DeltaSnapshot;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Secrets;
import dev.sigmax.message.Text;
import dev.sigmax.source.Notes;
import dev.sigmax.source.Reading;
import dev.sigmax.store.Locations;
import dev.sigmax.store.OptionalMethods;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** The files of some inputs, as they were at one moment. */
public final class Listing {
  /** With these formats, the user takes a table's files as they are. */
  private static final Set<String> RAW_FORMATS = Set.of("parquet", "orc");

  /** With these, a Delta table is read by its log. */
  private static final Set<String> DELTA_FORMATS = Set.of("delta", "triplets");

  private static final Pattern PARTITION =
      Pattern.compile("([^=]+)=-?[0-9]+(\\.[0-9]+)?([eE]-?[0-9]+)?");

  private final List<String> inputs;
  private final Optional<String> format;
  private final List<InputFile> files = new ArrayList<>();

  /** Pairs of an input and a sentence. */
  private final Set<Map.Entry<String, Text>> warnings = new LinkedHashSet<>();

  private final Set<String> ofSinks = new LinkedHashSet<>();

  /** By input: the names of its folders such as dose=10, whose values are numbers. */
  private final Map<String, Set<String>> partitionColumns = new LinkedHashMap<>();

  /** The files that a streaming sink's log lists. It goes on adding others, and changes none. */
  private final Set<String> committed = new HashSet<>();

  /** Each Delta table stays at the version at which it was first seen. */
  private final Map<Path, DeltaSnapshot> snapshots = new HashMap<>();

  private Listing(List<String> inputs, Optional<String> format) {
    this.inputs = inputs;
    this.format = format;
  }

  /** Each input is a file, a folder or a glob, and has at least one file. */
  public static Listing of(List<String> inputs, Optional<String> format, Configuration hadoop) {
    return new Listing(inputs, format).fill(hadoop);
  }

  private Listing fill(Configuration hadoop) {
    for (String typed : inputs) {
      try {
        add(
            typed,
            new FileWalk(typed, hadoop, DELTA_FORMATS.contains(format.orElse("delta"))),
            hadoop);
      } catch (IOException | IllegalArgumentException e) {
        throw Locations.unreadable(typed, e);
      }
    }
    return this;
  }

  private void add(String typed, FileWalk walk, Configuration hadoop) throws IOException {
    walk.repeats.forEach(
        (second, first) ->
            warn(
                Locations.shown(second),
                "through a link this is the same as "
                    + Locations.shown(first)
                    + ", so it was read only once. To count it twice, name it as a further"
                    + " input."));
    int before = files.size();

    Map<LoggedTable, SinkLog> logs = new HashMap<>();
    for (FileStatus status : walk.files) {
      Path path = status.getPath();
      if (status.isDirectory()) {
        addDelta(typed, path, walk.tables.around(path).orElseThrow(), hadoop);
        continue;
      }
      Optional<LoggedTable> table =
          walk.tables
              .around(path.getParent())
              .filter(found -> walk.walked.contains(found.root()) || found.mayOwn(path));
      Optional<SinkLog> log =
          table.isPresent() ? logOf(table.get(), typed, walk, logs) : Optional.empty();
      if (log.isPresent() && !log.get().has(path)) {
        continue;
      }
      InputFile file =
          file(walk.outright ? typed : Locations.shown(path), status, walk.folders.system);
      if (status.getLen() > 0) {
        files.add(file);
        notePartitions(typed, path.getParent(), walk);
        log.ifPresent(some -> committed.add(file.stamp()));
      }
    }
    if (files.size() == before) {
      throw whyEmpty(typed, walk, !logs.isEmpty());
    }
  }

  private void notePartitions(String typed, Path folder, FileWalk walk) {
    for (Path place = folder; walk.walked.contains(place.getParent()); place = place.getParent()) {
      Matcher named = PARTITION.matcher(place.getName());
      if (named.matches()) {
        partitionColumns
            .computeIfAbsent(typed, input -> new TreeSet<>())
            .add(Locations.unescaped(named.group(1)));
      }
    }
  }

  /** Spark and pandas would make columns of them. */
  public void warnOfPartitions(Notes notes) {
    partitionColumns.forEach(
        (typed, names) ->
            notes.warn(
                typed,
                "the folders' names give %s, which is no column of the matrix. To count it, read"
                    + " the folder with {table}; else name the columns with {columns}.",
                Text.listed(List.copyOf(names))));
  }

  private void addDelta(String typed, Path folder, LoggedTable table, Configuration hadoop) {
    DeltaSnapshot snapshot =
        snapshots.computeIfAbsent(
            table.root(), root -> DeltaSnapshot.of(root, hadoop, table.throughConnector()));
    snapshot
        .filesOf(folder)
        .orElseThrow(() -> table.refusal(typed))
        .forEach(entry -> files.add(InputFile.of(entry)));
  }

  /** Nothing if the table's files are to be read as they are. */
  private Optional<SinkLog> logOf(
      LoggedTable table, String typed, FileWalk walk, Map<LoggedTable, SinkLog> logs)
      throws IOException {
    if (walk.outright || format.filter(RAW_FORMATS::contains).isPresent()) {
      warnings.add(
          Map.entry(
              typed,
              Text.of(
                  "%s The log was not read, so the matrix may not be the table's. %s",
                  table.why(), table.remedy())));
      return Optional.empty();
    }
    if (table.kind() != LoggedTable.Kind.SINK) {
      throw table.refusal(typed);
    }
    SinkLog log = logs.get(table);
    if (log == null) {
      log = new SinkLog(table.root(), walk.folders);
      logs.put(table, log);
      requireCommitted(table.root(), log, walk);
      ofSinks.add(typed);
    }
    return Optional.of(log);
  }

  private static void requireCommitted(Path root, SinkLog log, FileWalk walk) {
    Set<String> names =
        walk.files.stream().map(file -> file.getPath().getName()).collect(Collectors.toSet());
    for (Path folder : walk.walked) {
      boolean inside = (folder + "/").startsWith(root + "/");
      if (folder.equals(root) || (inside && !walk.walked.contains(folder.getParent()))) {
        log.requireAll(folder, names);
      }
    }
  }

  private static Refusal whyEmpty(String typed, FileWalk walk, boolean logged) {
    if (walk.files.stream().anyMatch(FileStatus::isDirectory)) {
      return new Refusal(
          typed, "the log of the Delta table lists no data here.", "Check the step that wrote it.");
    }
    if (!walk.outright) {
      return logged
          ? new Refusal(
              typed,
              "the log of the streaming sink lists no data here.",
              "Run again once a batch is committed.")
          : new Refusal(
              typed,
              "there is no data here.",
              "Empty files, and names that start with _ or ., are passed over; name such a file"
                  + " itself to read it.");
    }
    Path path = walk.files.get(0).getPath();
    return Locations.isLocal(path) && !Files.isRegularFile(Locations.local(path))
        ? new Refusal(typed, "a pipe or device can't be read in parts.", "Save it to a file.")
        : new Refusal(typed, "the file is empty.", "Check the step that wrote it.");
  }

  private void warn(String input, String text) {
    warnings.add(Map.entry(input, Text.plain(text)));
  }

  public List<InputFile> files() {
    return files;
  }

  /** Notes that start with what the listing has to say. */
  public Notes newNotes() {
    Notes notes = new Notes(Secrets.of(inputs));
    warnings.forEach(warning -> notes.warn(warning.getKey(), "%s", warning.getValue()));
    ofSinks.forEach(
        typed ->
            notes.notice(
                typed, "only the files that the log of the streaming sink lists were read."));
    return notes;
  }

  /** Changes if a file comes, goes or is written to. */
  public String fingerprint() {
    return files.stream().map(InputFile::stamp).collect(Collectors.joining("\n"));
  }

  public void requireUnchanged(Configuration hadoop) {
    Listing now = new Listing(inputs, format);
    now.snapshots.putAll(snapshots);
    try {
      now.fill(hadoop);
    } catch (Refusal gone) {
      now.files.clear();
    }
    Set<String> after = now.files.stream().map(InputFile::stamp).collect(Collectors.toSet());
    Set<String> expected = new HashSet<>(now.committed);
    files.forEach(file -> expected.add(file.stamp()));
    Optional<InputFile> changed =
        Stream.concat(files.stream(), now.files.stream())
            .filter(file -> !expected.contains(file.stamp()) || !after.contains(file.stamp()))
            .findFirst();
    if (changed.isPresent()) {
      throw Reading.changed(changed.get().name());
    }
  }

  /**
   * A program can put a local file's modification time back, but not the time of its last change.
   */
  private static InputFile file(String name, FileStatus status, FileSystem system)
      throws IOException {
    Path path = status.getPath();
    // Until a file on HDFS is closed, its length and its time don't follow what is written.
    if (OptionalMethods.call(system, "isFileClosed", path).equals(Optional.of(false))) {
      throw new Refusal(
          name,
          "the file is still open for writing.",
          "Run again once it is closed; if its writer has died, run hdfs debug recoverLease.");
    }
    boolean unix =
        Locations.isLocal(path)
            && FileSystems.getDefault().supportedFileAttributeViews().contains("unix");
    Object changed = unix ? Files.getAttribute(Locations.local(path), "unix:ctime") : "";
    return new InputFile(name, path, status.getLen(), status.getModificationTime() + " " + changed);
  }
}
