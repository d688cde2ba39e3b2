package dev.sigmax.solve;

import dev.sigmax.serial.Fields;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Where a solver leaves its whole state after each step, so that a later run can go on from there.
 */
public interface StateStore {
  StateStore NONE = new StateStore() {};

  default boolean isSaving() {
    return false;
  }

  default void save(int iterations, Fields.State state) {}

  /** A new state that has read the saved one, if that has at most so many iterations. */
  default <S extends Fields.State> Optional<S> restore(int mostIterations, Supplier<S> blank) {
    return Optional.empty();
  }

  /** Up to that many Ritz vectors, the best first, from what an earlier release has saved. */
  default List<double[]> olderStart(int count) {
    return List.of();
  }
}
