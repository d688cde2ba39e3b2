package dev.sigmax.rdd;

import java.io.Serializable;
import java.util.List;
import java.util.function.IntPredicate;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.PartitionPruningRDD;
import scala.Function1;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;
import scala.runtime.AbstractFunction2;

/**
 * A Spark job that folds each partition into one value.
 *
 * <p>It is a class, not a lambda through mapPartitions and collect, because Spark's closure cleaner
 * parses the class file behind each lambda, every time. That would be most of a small pass's cost.
 */
final class FoldJob<E, T> extends AbstractFunction2<TaskContext, scala.collection.Iterator<E>, T>
    implements Serializable {
  private static final long serialVersionUID = 1;

  private final Fold<E, T> fold;

  private FoldJob(Fold<E, T> fold) {
    this.fold = fold;
  }

  /** The values, in the order of the partitions. */
  static <E, T> List<T> run(JavaRDD<E> rdd, Fold<E, T> fold) {
    ClassTag<T> anyObject = ClassTag$.MODULE$.apply(Object.class);
    @SuppressWarnings("unchecked") // Scala's Array[T] is an Object to Java.
    T[] values = (T[]) rdd.context().runJob(rdd.rdd(), new FoldJob<>(fold), anyObject);
    return List.of(values);
  }

  @Override
  public T apply(TaskContext task, scala.collection.Iterator<E> elements) {
    return fold.apply(PartitionMap.inJava(elements));
  }

  /** Chooses partitions by their indices. */
  @FunctionalInterface
  interface Choice extends IntPredicate, Serializable {}

  static <E> JavaRDD<E> some(JavaRDD<E> rdd, Choice choice) {
    Function1<Object, Object> wanted =
        (Function1<Object, Object> & Serializable) at -> choice.test((int) at);
    return JavaRDD.fromRDD(PartitionPruningRDD.create(rdd.rdd(), wanted), rdd.classTag());
  }
}
