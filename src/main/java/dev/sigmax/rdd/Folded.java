package dev.sigmax.rdd;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** The fold of some partitions of a {@link ReportedRdd}, with their reports. */
final class Folded<T> implements Serializable {
  private static final long serialVersionUID = 1;

  @SuppressWarnings("serial") // As serialisable as any result of a task must be.
  final T value;

  final ArrayList<TaskReport> reports;

  private Folded(T value, List<TaskReport> reports) {
    this.value = value;
    this.reports = new ArrayList<>(reports);
  }

  static <E, T> Fold<Element<E>, Folded<T>> folding(Fold<E, T> fold) {
    return items -> {
      Element.Unpacker<E> partition = new Element.Unpacker<>(items);
      T value = fold.apply(partition.values);
      return new Folded<>(value, partition.reports());
    };
  }

  static <T> OrderedMerge.Merger<Folded<T>> merging(OrderedMerge.Merger<T> merger) {
    return (first, second) -> {
      Folded<T> both = new Folded<>(merger.apply(first.value, second.value), first.reports);
      both.reports.addAll(second.reports);
      return both;
    };
  }
}
