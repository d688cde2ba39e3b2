package dev.sigmax.io.frame;

import dev.sigmax.io.file.Decoding;
import java.io.IOException;
import java.util.function.IntFunction;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** The fields of stored rows in another order, with constants for those that are not stored. */
public final class PlacedScalars implements Scalars {
  private final Scalars stored;
  private final int[] places;
  private final IntFunction<@Nullable Object> constants;
  private final LongPredicate passedOver;
  private long row;

  /**
   * A negative place stands for a constant. The predicate is asked of each row's number, from 0.
   */
  public PlacedScalars(
      Scalars stored,
      int[] places,
      IntFunction<@Nullable Object> constants,
      LongPredicate passedOver) {
    this.stored = stored;
    this.places = places;
    this.constants = constants;
    this.passedOver = passedOver;
  }

  /** What the library can't decode is a fault. */
  @Override
  public boolean next() throws IOException {
    try {
      while (stored.next()) {
        if (!passedOver.test(row++)) {
          return true;
        }
      }
      return false;
    } catch (IOException
        | RuntimeException
        | OutOfMemoryError
        | StackOverflowError
        | LinkageError
        | AssertionError e) {
      throw Decoding.explain(e);
    }
  }

  @Override
  public @Nullable Object get(int field) {
    return places[field] < 0 ? constants.apply(field) : stored.get(places[field]);
  }

  @Override
  public boolean isWhole(int field) {
    return places[field] >= 0 && stored.isWhole(places[field]);
  }

  @Override
  public long whole(int field) {
    return stored.whole(places[field]);
  }

  @Override
  public double real(int field) {
    return places[field] < 0 ? Scalars.super.real(field) : stored.real(places[field]);
  }

  @Override
  public byte @Nullable [] name(int field) {
    return places[field] < 0 ? Scalars.super.name(field) : stored.name(places[field]);
  }

  @Override
  public void close() throws IOException {
    stored.close();
  }
}
