package dev.sigmax.io.frame;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A cursor over rows of fields. Each field of a row is read exactly once. */
public interface Records extends Closeable {
  boolean next() throws IOException;

  void read(int field, FieldValue into) throws IOException;

  /**
   * The present row's cells in the columns that are copied. It is asked once all the fields have
   * been read.
   */
  default @Nullable Object[] cells() throws IOException {
    return new Object[0];
  }

  /** The rows of the file that have been passed over so far. */
  default long skipped() {
    return 0;
  }
}
