package dev.sigmax.io;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.sigmax.matrix.Refusal;
import dev.sigmax.matrix.RowSource;
import dev.sigmax.testing.LocalSpark;
import dev.sigmax.testing.Matrices;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** What the readers make of some inputs. */
record Read(double[][] stored, long rows, List<String> notices) {
  static Read of(int partitions, String... inputs) {
    return of(
        new ReadOptions(Optional.empty(), Optional.empty(), OptionalInt.of(partitions)), inputs);
  }

  static Read of(ReadOptions options, String... inputs) {
    try (Reading reading = new Reading(LocalSpark.get(), List.of(inputs), options)) {
      RowSource source = reading.open();
      double[][] stored = Matrices.rowsOf(source.blocks().collect());
      return new Read(stored, source.confirm(), reading.notices());
    }
  }

  /** The message, or null if the inputs were accepted. */
  static String refusal(int partitions, String... inputs) {
    Refusal refusal = catchThrowableOfType(Refusal.class, () -> of(partitions, inputs));
    return refusal == null ? null : refusal.getMessage();
  }

  /** Test tables write a line end as a bar. */
  static String lines(String barred) {
    return barred.replace('|', '\n');
  }
}
