package dev.sigmax;

import dev.sigmax.engine.Comparer;
import dev.sigmax.message.Wording;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import java.util.List;
import java.util.stream.Stream;

/**
 * Measures how far some rows have drifted from a reference, between proved bounds.
 *
 * <pre>{@code
 * DriftResult drift = Drift.compare(SpectralNorm.of(training), SpectralNorm.of(today));
 * System.out.println(drift.summary());
 * }</pre>
 *
 * <p>Each {@link SpectralNorm} only names a matrix, and says how it is read and normalised. Columns
 * are matched by name or id where both have those, and else by position.
 */
public final class Drift {
  private Drift() {}

  /**
   * Reads each once. If they have too many columns for that, it does what {@link #compareInSpan}
   * does with 32 vectors.
   *
   * @throws InputRefusedException if an input is faulty, or they have no column in common
   */
  public static DriftResult compare(SpectralNorm reference, SpectralNorm current) {
    return run(reference, current, current.options);
  }

  /**
   * Compares the rows' scores on the reference's top k vectors, and the length of what those leave.
   * Both matrices must be on Spark.
   *
   * @throws InputRefusedException as {@link #compare} does
   */
  public static DriftResult compareInSpan(SpectralNorm reference, SpectralNorm current, int k) {
    return run(reference, current, JavaWording.with(current.options, NormOptions.SPAN, k));
  }

  private static DriftResult run(SpectralNorm reference, SpectralNorm current, Options options) {
    List<String> paths =
        Stream.concat(reference.input.paths().stream(), current.input.paths().stream()).toList();
    Wording wording = JavaWording.of(paths);
    Comparer done =
        JavaWording.refusing(
            paths,
            () ->
                new Comparer(
                    new Comparer.Side(reference.input, reference.options),
                    new Comparer.Side(current.input, options),
                    wording));
    return new DriftResult(done.comparison.measures, done.notices(wording), done.passes);
  }
}
