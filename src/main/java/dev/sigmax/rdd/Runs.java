package dev.sigmax.rdd;

import dev.sigmax.plan.Tasks;
import java.util.Arrays;
import org.apache.spark.Partition;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.PartitionCoalescer;
import org.apache.spark.rdd.PartitionGroup;
import org.apache.spark.rdd.RDD;

/**
 * Joins partitions into runs, by their indices alone. Spark's own coalescer goes by where they
 * happen to be, and so would give other sums from one run to the next.
 */
public final class Runs {

  private final Tasks tasks;
  private final boolean inTurn;

  private Runs(Tasks tasks, boolean inTurn) {
    this.tasks = tasks;
    this.inTurn = inTurn;
  }

  /** Of consecutive partitions, so that the rows keep their order. */
  public static Runs consecutive(int count) {
    return new Runs(Tasks.oneForEach(count), false);
  }

  /**
   * The tasks take the partitions in turn. That evens out sizes that nobody knows, since full ones
   * are often neighbours.
   */
  public static Runs inTurn(Tasks tasks) {
    return new Runs(tasks, true);
  }

  /** The RDD itself, if it has no more partitions than there are runs. */
  public <T> JavaRDD<T> of(JavaRDD<T> rdd) {
    return rdd.getNumPartitions() <= tasks.runs()
        ? rdd
        : JavaRDD.fromRDD(
            rdd.rdd()
                .coalesce(
                    tasks.runs(),
                    false,
                    scala.Option.apply(new Grouping(tasks, inTurn, rdd.getNumPartitions())),
                    null),
            rdd.classTag());
  }

  /**
   * From a partition's index to its run. As a Partitioner, it is also serialisable in the way that
   * Scala 2.12 demands.
   */
  private static final class Grouping extends Partitioner implements PartitionCoalescer {
    private static final long serialVersionUID = 1;

    private final Tasks tasks;
    private final boolean inTurn;
    private final int partitions;

    Grouping(Tasks tasks, boolean inTurn, int partitions) {
      this.tasks = tasks;
      this.inTurn = inTurn;
      this.partitions = partitions;
    }

    @Override
    public int numPartitions() {
      return tasks.runs();
    }

    @Override
    public int getPartition(Object index) {
      int partition = (Integer) index;
      int each = tasks.runs() / tasks.count();
      return inTurn
          ? partition % tasks.count() * each + partition / tasks.count() % each
          : (int) ((long) partition * tasks.runs() / partitions);
    }

    /** A group names no host, so Spark runs it where its first partition is. */
    @Override
    public PartitionGroup[] coalesce(int runs, RDD<?> parent) {
      PartitionGroup[] groups = new PartitionGroup[runs];
      Arrays.setAll(groups, run -> new PartitionGroup(scala.Option.empty()));
      try {
        for (Partition partition : parent.partitions()) {
          Object members = groups[getPartition(partition.index())].partitions();
          // By reflection, as += returns another type in Scala 2.12 than in 2.13.
          members.getClass().getMethod("$plus$eq", Object.class).invoke(members, partition);
        }
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("This Scala's ArrayBuffer has no +=.", e);
      }
      return groups;
    }
  }
}
