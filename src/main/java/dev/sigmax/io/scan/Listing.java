package dev.sigmax.io.scan;

import dev.sigmax.matrix.Refusal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/** The files of some inputs, as they were at one moment. */
public record Listing(List<String> inputs, List<InputFile> files) {
  public static Listing of(List<String> inputs, Configuration hadoop) {
    return new Listing(
        inputs,
        inputs.stream().flatMap(input -> Locations.expand(input, hadoop).stream()).toList());
  }

  /** Changes if a file comes, goes or is written to. */
  public String fingerprint() {
    return files.stream().map(InputFile::stamp).collect(Collectors.joining("\n"));
  }

  /** A run's passes, and the parts of one pass, must all have seen the same data. */
  void requireUnchanged(Configuration hadoop) {
    List<InputFile> now;
    try {
      now = of(inputs, hadoop).files();
    } catch (Refusal gone) {
      now = List.of();
    }
    Set<String> before = files.stream().map(InputFile::stamp).collect(Collectors.toSet());
    Set<String> after = now.stream().map(InputFile::stamp).collect(Collectors.toSet());
    Optional<InputFile> changed =
        Stream.concat(files.stream(), now.stream())
            .filter(file -> !before.contains(file.stamp()) || !after.contains(file.stamp()))
            .findFirst();
    if (changed.isPresent()) {
      throw new Fault("the input changed while it was read. Run again once it is complete.")
          .in(changed.get(), 0);
    }
  }
}
