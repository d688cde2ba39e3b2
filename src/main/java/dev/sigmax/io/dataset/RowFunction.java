package dev.sigmax.io.dataset;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.frame.FrameColumns;
import dev.sigmax.io.frame.RecordBlocks;
import dev.sigmax.io.scan.SplitReport;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Wording;
import dev.sigmax.model.Scorer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkThrowable;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeArrayData;
import org.apache.spark.sql.connector.catalog.functions.ScalarFunction;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A function of a Dataset's columns that takes Spark's internal values, so that no cell is boxed.
 * Each task has a copy.
 */
abstract class RowFunction implements ScalarFunction<InternalRow> {
  private static final long serialVersionUID = 1;

  final Broadcast<Scorer> scorer;
  final String input;
  private final StructType arguments;
  private final FrameColumns columns;
  private final int[] places;
  private final Wording wording;

  /** It takes each row from the queue, into arrays that it keeps. */
  private transient @Nullable RecordBlocks reader;

  private transient @Nullable Queue<InternalRow> arriving;

  RowFunction(
      String input,
      Broadcast<Scorer> scorer,
      StructType arguments,
      FrameColumns columns,
      Wording wording) {
    this.input = input;
    this.scorer = scorer;
    this.arguments = arguments;
    this.columns = columns;
    this.wording = wording;
    this.places = IntStream.range(0, arguments.length()).toArray();
  }

  /** Of a block with one row. */
  abstract InternalRow resultOf(Block row);

  @Override
  public final DataType[] inputTypes() {
    return Stream.of(arguments.fields()).map(field -> field.dataType()).toArray(DataType[]::new);
  }

  /** The driver's threads may share one, for rows that it holds itself. */
  @Override
  public final synchronized InternalRow produceResult(InternalRow row) {
    if (reader == null) {
      arriving = new ArrayDeque<>();
      Iterator<InternalRow> rows =
          new Iterator<>() {
            @Override
            public boolean hasNext() {
              return !Objects.requireNonNull(arriving).isEmpty();
            }

            @Override
            public InternalRow next() {
              return Objects.requireNonNull(arriving).remove();
            }
          };
      reader =
          new RecordBlocks(
              new InternalRecords(rows, arguments, places, 0),
              columns,
              RecordBlocks.UNNUMBERED,
              new SplitReport(0));
    }
    Objects.requireNonNull(arriving).add(row);
    try {
      return resultOf(Objects.requireNonNull(reader.single()));

    } catch (Fault fault) {
      throw new RowRefused(fault.in(input).text().in(wording));
    } catch (Refusal refusal) {
      throw new RowRefused(refusal.text().in(wording));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static InternalRow denseVector(double[] values) {
    return new GenericInternalRow(
        new Object[] {(byte) 1, null, null, UnsafeArrayData.fromPrimitiveArray(values)});
  }

  /**
   * Spark 4 hands an error with a condition to the caller as it is, and not inside a failed job's.
   */
  private static final class RowRefused extends IllegalArgumentException implements SparkThrowable {
    private static final long serialVersionUID = 1;

    RowRefused(String message) {
      super("Sigmax: " + message);
    }

    @Override
    public String getCondition() {
      return "USER_RAISED_EXCEPTION";
    }

    @Override
    @SuppressWarnings("deprecation") // Spark 3.5 has no other.
    public String getErrorClass() {
      return getCondition();
    }

    @Override
    public Map<String, String> getMessageParameters() {
      return Map.of("errorMessage", String.valueOf(getMessage()));
    }
  }
}
