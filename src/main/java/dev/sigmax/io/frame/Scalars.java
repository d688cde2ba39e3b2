package dev.sigmax.io.frame;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A cursor over rows of single values. Unlike {@link Records}, it keeps all 64 bits, and text. */
public interface Scalars extends Closeable {
  boolean next() throws IOException;

  /** A Number or a String. */
  @Nullable Object get(int field);
}
