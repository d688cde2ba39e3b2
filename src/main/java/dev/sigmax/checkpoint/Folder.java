package dev.sigmax.checkpoint;

import dev.sigmax.options.NormOptions;
import dev.sigmax.serial.Envelope;
import dev.sigmax.source.Reading;
import dev.sigmax.store.Drafts;
import dev.sigmax.store.Locations;
import dev.sigmax.store.OutputFile;
import dev.sigmax.store.StoredRecord;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileSystem;

/** A folder of a checkpoint. A record that can't be written or read never costs the run. */
record Folder(String root, String path, Reading reading) {
  static Optional<Folder> root(Reading reading) {
    return reading
        .options()
        .find(NormOptions.CHECKPOINT)
        .map(root -> new Folder(root, root, reading));
  }

  Folder child(String name) {
    return new Folder(root, path + "/" + name, reading);
  }

  private FileSystem system() throws IOException {
    return Locations.fileSystem(Locations.path(path), reading.hadoop());
  }

  /** Makes it, and clears away what killed runs have left. */
  void prepare() throws IOException {
    OutputFile.makeFolder(path, reading.hadoop());
    Drafts.recover(Locations.path(path), system());
  }

  /** Of its entries; none if it isn't there. */
  List<String> names() {
    try {
      return Stream.of(system().listStatus(Locations.path(path)))
          .map(entry -> Drafts.fileOf(entry.getPath()).getName())
          .filter(name -> !name.startsWith("."))
          .toList();
    } catch (IOException | IllegalArgumentException absent) {
      return List.of();
    }
  }

  /** Returns whether it could. */
  boolean save(String name, Envelope.Writer record) {
    try {
      StoredRecord.write(
          new OutputFile(path + "/" + name, reading.hadoop()), Checkpoint.VERSION, record);
      return true;
    } catch (IOException e) {
      note(
          "a checkpoint could not be saved, so less can be resumed. Check the space and the"
              + " permissions.");
      return false;
    }
  }

  <T> Optional<T> load(String name, int version, StoredRecord.Reader<T> record) {
    try {
      return StoredRecord.read(path + "/" + name, reading.hadoop(), version, record);
    } catch (IOException | IllegalArgumentException e) {
      reading
          .notes()
          .notice(
              path + "/" + name,
              "this checkpoint was not used (%s), and its work was done again.",
              String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }

  void remove(String name) {
    try {
      system().delete(Locations.path(path + "/" + name), false);
    } catch (IOException e) {
      note("old parts of the checkpoint could not be removed. Check the permissions.");
    }
  }

  void note(String text) {
    reading.notes().notice(root, "%s", text);
  }
}
