package dev.sigmax.rdd;

import dev.sigmax.iterate.Iterators;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** An element of a {@link ReportedRdd}: a value or a report. */
final class Element<T> implements Serializable {
  private static final long serialVersionUID = 1;

  @SuppressWarnings("serial") // As serialisable as any element of an RDD must be.
  private final @Nullable T value;

  private final @Nullable TaskReport report;

  private Element(@Nullable T value, @Nullable TaskReport report) {
    this.value = value;
    this.report = report;
  }

  /** The values and then the reports, which are asked for once the last value has been taken. */
  static <T> Iterator<Element<T>> pack(Iterator<T> values, Supplier<List<TaskReport>> reports) {
    return Iterators.untilNull(
        new Supplier<@Nullable Element<T>>() {
          private @Nullable Iterator<TaskReport> trailer;

          @Override
          public @Nullable Element<T> get() {
            if (trailer == null) {
              if (values.hasNext()) {
                return new Element<>(values.next(), null);
              }
              trailer = reports.get().iterator();
            }
            return trailer.hasNext() ? new Element<>(null, trailer.next()) : null;
          }
        });
  }

  /**
   * The shares of a shuffle, each with its partition. A faulty report goes to all of them, since
   * any may hold part of that attempt's data.
   */
  Iterator<Tuple2<Integer, Element<T>>> divide(int partitions, ReportedRdd.Divider<T> divider) {
    if (report == null) {
      return Iterators.map(
          divider.divide(Objects.requireNonNull(value)),
          share -> new Tuple2<>(share._1(), new Element<>(share._2(), null)));
    }
    IntStream targets =
        report.faulty
            ? IntStream.range(0, partitions)
            : IntStream.of(report.partition % partitions);
    return targets.mapToObj(target -> new Tuple2<>(target, this)).iterator();
  }

  /** Gives a partition's values, and keeps its reports. */
  static final class Unpacker<T> {
    private final List<TaskReport> reports = new ArrayList<>();
    final Iterator<T> values;

    Unpacker(Iterator<Element<T>> items) {
      this.values = Iterators.untilNull(() -> nextValue(items));
    }

    private @Nullable T nextValue(Iterator<Element<T>> items) {
      while (items.hasNext()) {
        Element<T> item = items.next();
        if (item.report == null) {
          return item.value;
        }
        reports.add(item.report);
      }
      return null;
    }

    /** All of them, even if some values were not taken. */
    List<TaskReport> reports() {
      values.forEachRemaining(untaken -> {});
      return reports;
    }
  }
}
