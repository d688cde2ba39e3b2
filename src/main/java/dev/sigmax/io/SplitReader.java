package dev.sigmax.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** Turns one split into values of a few MB each, inside a task. */
interface SplitReader<T> extends Closeable {
  /** The next value, or null at the end. */
  @Nullable T next() throws IOException, Fault;

  /** The lines read so far, a faulty one included; 0 for a binary format. */
  long lines();

  /** The rows or entries read so far. */
  long records();

  /** Bits that stand for things seen, with a meaning of the format's own. */
  default int marks() {
    return 0;
  }

  /** Makes the reader of a split. */
  @FunctionalInterface
  interface Opener<L extends Layout, T> extends Serializable {
    SplitReader<T> open(Split<L> split, Configuration hadoop) throws IOException;
  }
}
