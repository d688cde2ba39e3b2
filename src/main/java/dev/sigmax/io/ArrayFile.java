package dev.sigmax.io;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.list.Listing;
import dev.sigmax.io.scan.NamedArray;
import dev.sigmax.message.Refusal;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.source.Origin;
import dev.sigmax.source.Reading;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * A file with several matrices under their names.
 *
 * @param path what to give as the input, beside one of those names
 * @param deeper the arrays of over two dimensions that are left out
 */
public record ArrayFile(String path, List<NamedArray> matrices, List<String> deeper) {
  private static final Pattern OF_ARRAYS =
      Pattern.compile(Archive.NAMED_FOR_ARRAYS, Pattern.CASE_INSENSITIVE);

  /**
   * Of each file that the input stands for. A model's folder also has its settings and the like.
   * Those have no matrices here, and are refused only if no file has any.
   */
  public static List<ArrayFile> of(JavaSparkContext spark, String input, Options options) {
    Configuration hadoop = spark.hadoopConfiguration();
    Origin unread =
        reading -> {
          throw new IllegalStateException("Only headers are read here.");
        };
    try (Reading reading = new Reading(spark, spark.hadoopConfiguration(), options, unread)) {
      List<ArrayFile> all = new ArrayList<>();
      List<Refusal> passedOver = new ArrayList<>();
      for (InputFile file :
          Listing.of(List.of(input), options.find(ReadOptions.FORMAT), hadoop).files()) {
        try {
          all.add(of(file, reading));
        } catch (Refusal refusal) {
          if (OF_ARRAYS.matcher(file.name()).matches()) {
            throw refusal;
          }
          passedOver.add(refusal);
          all.add(new ArrayFile(file.name(), List.of(), List.of()));
        }
      }
      if (passedOver.size() == all.size()) {
        throw passedOver.get(0);
      }
      return all;
    }
  }

  public boolean wasPassedOver() {
    return matrices.isEmpty() && deeper.isEmpty();
  }

  private static ArrayFile of(InputFile file, Reading reading) {
    Configuration hadoop = reading.hadoop();
    String head = Formats.head(file, hadoop, Headers.MOST_BYTES);
    List<NamedArray> all =
        file.refusing(() -> Archive.of(file, head, hadoop))
            .map(archive -> archive.likely().stream().map(name -> new NamedArray(name, 2)).toList())
            .orElseGet(() -> Formats.of(file, head, reading.options()).arrays(file, reading));
    if (all.stream().allMatch(array -> array.dimensions() < 2)) {
      throw new Fault("it holds no matrices under names.", "Leave out {each-array}.").in(file, 0);
    }
    int most = reading.options().get(ReadOptions.FLATTEN) ? Integer.MAX_VALUE : 2;
    return new ArrayFile(
        file.name(),
        all.stream().filter(array -> array.dimensions() > 1 && array.dimensions() <= most).toList(),
        all.stream().filter(array -> array.dimensions() > most).map(NamedArray::name).toList());
  }
}
