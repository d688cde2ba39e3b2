package dev.sigmax.io;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.sigmax.io.scan.ReadOptions;
import dev.sigmax.matrix.Refusal;
import dev.sigmax.testing.LocalSpark;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;

/** What the readers make of some inputs. */
record Read(
    double[][] stored, long rows, List<String> notices, List<String> leftOut, List<String> names) {
  static ReadOptions options(int partitions, Consumer<ReadOptions> choices) {
    ReadOptions options = new ReadOptions();
    options.partitions = OptionalInt.of(partitions);
    choices.accept(options);
    return options;
  }

  static Read of(int partitions, String... inputs) {
    return of(options(partitions, options -> {}), inputs);
  }

  static Read of(ReadOptions options, String... inputs) {
    return FileMatrix.read(
        LocalSpark.get(),
        List.of(inputs),
        options,
        (source, notes) -> {
          double[][] stored = Matrices.rowsOf(source.blocks().collect());
          long rows = source.confirm();
          return new Read(
              stored, rows, notes.notices(), notes.leftOut(), source.description().columnNames());
        });
  }

  /** The message, or null if the inputs were accepted. */
  static String refusal(int partitions, String... inputs) {
    return refusal(options(partitions, options -> {}), inputs);
  }

  static String refusal(ReadOptions options, String... inputs) {
    Refusal refusal = catchThrowableOfType(Refusal.class, () -> of(options, inputs));
    return refusal == null ? null : refusal.getMessage();
  }

  /** Test tables write a line end as a bar. */
  static String lines(String barred) {
    return barred.replace('|', '\n');
  }

  /** The rows with bars between them, and whole numbers without a point. */
  String text() {
    return MatrixFiles.table(stored, " ", "|").replaceAll("\\.0(?![0-9E])", "");
  }
}
