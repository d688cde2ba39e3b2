package dev.sigmax.matrix;

import java.io.Serializable;
import java.util.AbstractMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.CollectionAccumulator;

/**
 * A line from each partition to the driver, beside a job's own result. A partition that is computed
 * again replaces its line, and one that comes from the cache keeps it.
 */
public final class Ledger<T extends Serializable> implements Serializable {
  private static final long serialVersionUID = 1;

  private final CollectionAccumulator<Map.Entry<Integer, T>> inbox;
  private final transient Map<Integer, T> lines = new TreeMap<>();

  public Ledger(JavaSparkContext spark) {
    inbox = spark.sc().collectionAccumulator();
  }

  /** In a task: passes the values on, and posts the line once the last has been taken. */
  public <E> Iterator<E> postingAfter(Iterator<E> values, int partition, Supplier<T> line) {
    return new Iterator<>() {
      private boolean posted;

      @Override
      public boolean hasNext() {
        boolean more = values.hasNext();
        if (!more && !posted) {
          posted = true;
          inbox.add(new AbstractMap.SimpleImmutableEntry<>(partition, line.get()));
        }
        return more;
      }

      @Override
      public E next() {
        return values.next();
      }
    };
  }

  /** On the driver, after a job: the lines in the order of the partitions. */
  public List<T> lines() {
    return List.copyOf(byPartition().values());
  }

  /** The same, as the map that holds them. A checkpoint puts back what it has. */
  public Map<Integer, T> byPartition() {
    inbox.value().forEach(entry -> lines.put(entry.getKey(), entry.getValue()));
    inbox.reset();
    return lines;
  }
}
