package dev.sigmax.matrix;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;

/** Where one run saves its progress: named records, each of which is there whole or not at all. */
public interface Checkpoint {
  /** Writes a record. */
  @FunctionalInterface
  interface Writer {
    void write(DataOutput out) throws IOException;
  }

  /** Reads what a {@link Writer} wrote. */
  @FunctionalInterface
  interface Reader<T> {
    T read(DataInput in) throws IOException;
  }

  /** Gives the checkpoint of a run, once its route and partitions are known. */
  @FunctionalInterface
  interface Opener {
    Opener NONE = plan -> Optional.empty();

    Optional<Checkpoint> open(String plan);
  }

  /** The most work that should be lost. */
  double intervalSeconds();

  /** A record that can't be written or read costs a notice, and never the run. */
  void save(String name, Writer record);

  <T> Optional<T> load(String name, Reader<T> record);

  /** Saves part of a pass with what the readers have counted so far, unless they found a fault. */
  void savePass(String name, Writer record);

  /** Loads that, and lets the readers go on from those counts. */
  <T> Optional<T> loadPass(String name, Reader<T> record);

  /** Tells the user what did not have to be done again. */
  void noteResumed(String what);

  /** Tells the user that a record was there, but was of other work. */
  void noteMismatch();
}
