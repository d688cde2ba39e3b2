package dev.sigmax.iterate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Lazy iterators for tasks. A stream's own iterator may buffer all that lies ahead. */
public final class Iterators {
  private Iterators() {}

  public static <E, T> Iterator<T> map(Iterator<E> elements, Function<E, T> function) {
    return untilNull(() -> elements.hasNext() ? function.apply(elements.next()) : null);
  }

  public static <T> Iterator<T> concat(Iterator<T> first, Iterator<T> second) {
    return untilNull(
        () -> first.hasNext() ? first.next() : second.hasNext() ? second.next() : null);
  }

  /** What the supplier gives, up to its first null. */
  public static <T> Iterator<T> untilNull(Supplier<@Nullable T> supplier) {
    return new Iterator<>() {
      private @Nullable T ready;
      private boolean ended;

      @Override
      public boolean hasNext() {
        if (ready == null && !ended) {
          ready = supplier.get();
          ended = ready == null;
        }
        return !ended;
      }

      @Override
      public T next() {
        T value = hasNext() ? ready : null;
        if (value == null) {
          throw new NoSuchElementException();
        }
        ready = null;
        return value;
      }
    };
  }

  public static <E, T> T fold(Iterator<E> elements, T start, BiFunction<T, E, T> step) {
    T value = start;
    while (elements.hasNext()) {
      value = step.apply(value, elements.next());
    }
    return value;
  }

  public static <T> List<T> toList(Iterator<T> elements) {
    List<T> list = new ArrayList<>();
    elements.forEachRemaining(list::add);
    return list;
  }

  /**
   * The values of each element in turn. An element is taken only once those of the one before are
   * used up.
   */
  public static <E, T> Iterator<T> flatMap(
      Iterator<E> elements, Function<E, Iterator<T>> valuesOf) {
    return untilNull(
        new Supplier<@Nullable T>() {
          private Iterator<T> values = Collections.emptyIterator();

          @Override
          public @Nullable T get() {
            while (!values.hasNext() && elements.hasNext()) {
              values = valuesOf.apply(elements.next());
            }
            return values.hasNext() ? values.next() : null;
          }
        });
  }
}
