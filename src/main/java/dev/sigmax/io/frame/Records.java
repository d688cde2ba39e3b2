package dev.sigmax.io.frame;

import java.io.Closeable;
import java.io.IOException;

/** A cursor over rows of fields. Each field of a row is read exactly once. */
public interface Records extends Closeable {
  boolean next() throws IOException;

  void read(int field, FieldValue into) throws IOException;

  /** The rows of the file that have been passed over so far. */
  default long skipped() {
    return 0;
  }
}
