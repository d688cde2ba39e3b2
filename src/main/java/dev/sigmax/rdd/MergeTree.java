package dev.sigmax.rdd;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.function.BinaryOperator;

/** Merges a sequence like a binary counter: equal subtrees join as soon as both are complete. */
public final class MergeTree<T> {
  private final BinaryOperator<T> merger;
  private final Deque<T> subtrees = new ArrayDeque<>();
  private int leaves;

  public MergeTree(BinaryOperator<T> merger) {
    this.merger = merger;
  }

  public static <T> T merge(Iterator<T> values, BinaryOperator<T> merger) {
    MergeTree<T> tree = new MergeTree<>(merger);
    values.forEachRemaining(value -> tree.add(value, 1));
    return tree.total();
  }

  /**
   * Adds the merger of the next leaves. Their number is a power of two that divides the number so
   * far; the very last subtree may lack some of them.
   */
  public void add(T subtree, int size) {
    T value = subtree;
    for (int carry = size; (leaves & carry) != 0; carry *= 2) {
      value = merger.apply(subtrees.removeLast(), value);
    }
    subtrees.addLast(value);
    leaves += size;
  }

  public int leaves() {
    return leaves;
  }

  /** One for each bit of the number of leaves, the largest first. */
  public Collection<T> subtrees() {
    return subtrees;
  }

  /** Call it once, at the end. */
  public T total() {
    T total = subtrees.removeLast();
    while (!subtrees.isEmpty()) {
      total = merger.apply(subtrees.removeLast(), total);
    }
    return total;
  }
}
