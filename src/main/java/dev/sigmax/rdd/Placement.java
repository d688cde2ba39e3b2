package dev.sigmax.rdd;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.RDD;
import scala.Tuple2;

/** Tells Spark on which hosts it had best run each task. */
public final class Placement {
  private Placement() {}

  /** A partition for each element. */
  public static <T> JavaRDD<T> spread(
      JavaSparkContext spark, List<T> elements, Function<T, List<String>> hosts) {
    JavaRDD<T> anywhere = spark.parallelize(elements, elements.size());
    List<List<String>> wanted = elements.stream().map(hosts).toList();
    if (wanted.stream().allMatch(List::isEmpty)) {
      return anywhere;
    }
    // By reflection, as makeRDD takes a Seq, which is another class in Scala 2.12 than in 2.13.
    try {
      List<Object> pairs = new ArrayList<>();
      for (int k = 0; k < elements.size(); k++) {
        pairs.add(new Tuple2<>(elements.get(k), scalaList(wanted.get(k))));
      }
      Method makeRdd =
          Stream.of(SparkContext.class.getMethods())
              .filter(
                  method -> method.getName().equals("makeRDD") && method.getParameterCount() == 2)
              .findFirst()
              .orElseThrow(NoSuchMethodException::new);
      @SuppressWarnings("unchecked") // Its elements are the first halves of the pairs.
      RDD<T> placed = (RDD<T>) makeRdd.invoke(spark.sc(), scalaList(pairs), anywhere.classTag());
      return JavaRDD.fromRDD(placed, anywhere.classTag());
    } catch (ReflectiveOperationException unknownSpark) {
      return anywhere;
    }
  }

  private static Object scalaList(List<?> elements) throws ReflectiveOperationException {
    String home = "scala.collection.immutable.";
    Constructor<?> prepend =
        Class.forName(home + "$colon$colon")
            .getConstructor(Object.class, Class.forName(home + "List"));
    Object list = Class.forName(home + "Nil$").getField("MODULE$").get(null);
    for (int k = elements.size() - 1; k >= 0; k--) {
      list = prepend.newInstance(elements.get(k), list);
    }
    return list;
  }
}
