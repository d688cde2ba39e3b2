package dev.sigmax.io.frame;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A cursor over rows of single values. Unlike {@link Records}, it keeps all 64 bits, and text. */
public interface Scalars extends Closeable {
  boolean next() throws IOException;

  /** A Number or a String. The other methods give the same, and may do so without an object. */
  @Nullable Object get(int field);

  /**
   * Whether the cell holds an integer that {@link #whole} gives. If not, {@link #get} tells what it
   * holds.
   */
  default boolean isWhole(int field) {
    return false;
  }

  /** Its 64 bits. */
  default long whole(int field) {
    return ((Number) Objects.requireNonNull(get(field))).longValue();
  }

  /** NaN for a null. */
  default double real(int field) {
    return get(field) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  /** As text in UTF-8. */
  default byte @Nullable [] name(int field) {
    Object value = get(field);
    return value == null ? null : value.toString().getBytes(StandardCharsets.UTF_8);
  }
}
