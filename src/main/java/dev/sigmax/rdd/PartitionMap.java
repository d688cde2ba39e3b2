package dev.sigmax.rdd;

import java.io.Serializable;
import java.util.Iterator;
import org.apache.spark.api.java.JavaRDD;
import scala.collection.JavaConverters;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;
import scala.runtime.AbstractFunction2;

/**
 * Changes each partition of an RDD. Like {@link FoldJob}, it is a class so that Spark's closure
 * cleaner passes it by.
 */
final class PartitionMap<E, T>
    extends AbstractFunction2<Object, scala.collection.Iterator<E>, scala.collection.Iterator<T>>
    implements Serializable {
  private static final long serialVersionUID = 1;

  private final ReportedRdd.Step<E, Iterator<T>> step;

  private PartitionMap(ReportedRdd.Step<E, Iterator<T>> step) {
    this.step = step;
  }

  static <E, T> JavaRDD<T> of(JavaRDD<E> rdd, ReportedRdd.Step<E, Iterator<T>> step) {
    ClassTag<T> anyObject = ClassTag$.MODULE$.apply(Object.class);
    return JavaRDD.fromRDD(
        rdd.rdd().mapPartitionsWithIndex(new PartitionMap<>(step), false, anyObject), anyObject);
  }

  @Override
  @SuppressWarnings("deprecation") // Scala 2.12 has no other converter.
  public scala.collection.Iterator<T> apply(
      Object partition, scala.collection.Iterator<E> elements) {
    return JavaConverters.asScalaIterator(step.apply((Integer) partition, inJava(elements)));
  }

  @SuppressWarnings("deprecation") // As above.
  static <E> Iterator<E> inJava(scala.collection.Iterator<E> elements) {
    return JavaConverters.asJavaIterator(elements);
  }
}
