package dev.sigmax.io.scan;

import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** Turns one split into values of a few MB each, inside a task. */
public interface SplitReader<T> extends Closeable {
  /** The next value, or null at the end. */
  @Nullable T next() throws IOException;

  /** Makes the reader of a split, which keeps the report up to date. */
  @FunctionalInterface
  interface Opener<L extends Layout, T> extends Serializable {
    SplitReader<T> open(Split<L> split, Configuration hadoop, SplitReport report)
        throws IOException;
  }
}
