package dev.sigmax.engine;

import dev.sigmax.Route;
import dev.sigmax.io.scan.NamedArray;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;

/** One of a file's several arrays as an input. */
public final class ArrayInputs {
  private ArrayInputs() {}

  /**
   * A small one is read and solved here. Spark takes the others, and all that need an option or a
   * refusal.
   */
  public static Input of(JavaSparkContext spark, String path, NamedArray array, Options options) {
    boolean plain =
        options.get(NormOptions.ROUTE) == Route.AUTO
            && options.get(ReadOptions.COLUMNS).isEmpty()
            && options.get(ReadOptions.DROP).isEmpty();
    Optional<double[][]> here =
        (plain ? array.here().get() : Optional.<double[][]>empty())
            .filter(
                rows -> Stream.of(rows).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite));
    if (here.isEmpty()) {
      return SparkInput.files(spark, List.of(path));
    }
    return asked -> {
      Prepared prepared = LocalInputs.array(here.get()).prepare(asked);
      NamedArray.requireMatrix(path, array.dimensions(), asked.options(), prepared.notes());
      return prepared;
    };
  }
}
