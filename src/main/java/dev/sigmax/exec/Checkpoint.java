package dev.sigmax.exec;

import dev.sigmax.message.Refusal;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.source.ReaderState;
import dev.sigmax.source.Reading;
import dev.sigmax.source.SavedNames;
import dev.sigmax.store.Digests;
import dev.sigmax.store.Drafts;
import dev.sigmax.store.Locations;
import dev.sigmax.store.OutputFile;
import dev.sigmax.store.StoredRecord;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Where one run saves its progress, as named records. Each combination of files, options and plan
 * has a subfolder of its own, so no run reads or replaces another's records.
 */
final class Checkpoint {
  /** The most work that should be lost. */
  final double intervalSeconds;

  private final String root;
  private final String folder;
  private final Reading reading;

  Checkpoint(String root, Reading reading, String plan) {
    Options options = reading.options();
    this.root = root;
    this.intervalSeconds = options.get(NormOptions.CHECKPOINT_INTERVAL);
    this.reading = reading;
    String run =
        SavedNames.ofRun(
            String.join(
                "\n",
                reading.origin().fingerprint(),
                ReadOptions.describe(options),
                NormOptions.describe(options),
                plan));
    List<String> hints =
        reading.hints().stream().map(hint -> hint.topic() + " " + hint.column()).toList();
    this.folder =
        root + "/" + run + (hints.isEmpty() ? "" : "/" + Digests.of(String.join("\n", hints)));
    try {
      prepare(run);
    } catch (IOException | IllegalArgumentException e) {
      throw Refusal.that(
              root,
              "can't hold a checkpoint (" + e.getMessage() + ").",
              "Choose another folder for {checkpoint}.")
          .because(e);
    }
  }

  private void prepare(String run) throws IOException {
    Path top = Locations.path(root);
    FileSystem system = Locations.fileSystem(top, reading.hadoop());
    OutputFile.makeFolder(root, reading.hadoop());
    List<String> runs =
        Stream.of(system.listStatus(top))
            .map(entry -> entry.getPath().getName())
            .filter(SavedNames::isRun)
            .toList();
    if (!runs.isEmpty() && !runs.contains(run)) {
      noteMismatch();
    }
    OutputFile.makeFolder(folder, reading.hadoop());
    Drafts.recover(Locations.path(folder), system);
  }

  private String fileOf(String name) {
    return folder + "/" + name.toLowerCase(Locale.ROOT).replace(' ', '-');
  }

  /** Returns whether it could. A record that can't be written or read never costs the run. */
  boolean save(String name, StoredRecord.Writer record) {
    try {
      StoredRecord.write(new OutputFile(fileOf(name), reading.hadoop()), record);
      return true;
    } catch (IOException e) {
      note(
          root,
          "a checkpoint could not be saved, so less can be resumed. Check the space and the"
              + " permissions.");
      return false;
    }
  }

  /** The records whose names start so. */
  void removeAll(String prefix) {
    Path place = Locations.path(folder);
    try {
      FileSystem system = Locations.fileSystem(place, reading.hadoop());
      for (FileStatus entry : system.listStatus(place, path -> path.getName().startsWith(prefix))) {
        system.delete(entry.getPath(), false);
      }
    } catch (IOException e) {
      note(root, "old parts of the checkpoint could not be removed. Check the permissions.");
    }
  }

  boolean has(String name) {
    Path file = Locations.path(fileOf(name));
    try {
      return Locations.fileSystem(file, reading.hadoop()).exists(file);
    } catch (IOException unreadable) {
      return false;
    }
  }

  <T> Optional<T> load(String name, StoredRecord.Reader<T> record) {
    try {
      return StoredRecord.read(fileOf(name), reading.hadoop(), record);
    } catch (IOException e) {
      note(
          fileOf(name),
          "this checkpoint was not used (" + e.getMessage() + "), and its work was done again.");
      return Optional.empty();
    }
  }

  /** Saves part of a pass with what the readers have counted so far, unless they found a fault. */
  void savePass(String name, StoredRecord.Writer record) {
    if (reading.states().stream().allMatch(ReaderState::isSound)) {
      save(
          reading.recordOf(name),
          out -> {
            for (ReaderState state : reading.states()) {
              state.write(out);
            }
            record.write(out);
          });
    }
  }

  /** Loads that, and lets the readers go on from those counts. */
  <T> Optional<T> loadPass(String name, StoredRecord.Reader<T> record) {
    return load(
        reading.recordOf(name),
        in -> {
          for (ReaderState state : reading.states()) {
            state.read(in);
          }
          return record.read(in);
        });
  }

  /** Tells the user what did not have to be done again. */
  void noteResumed(String what) {
    reading.notes().resumed = true;
    note(root, "resumed from the checkpoint, which had " + what + ".");
  }

  void noteMismatch() {
    note(root, "the checkpoint there is of other data or other options, and was not used.");
  }

  private void note(String place, String text) {
    reading.notes().notice(place, "%s", text);
  }
}
