package dev.sigmax.bench;

import dev.sigmax.Drift;
import dev.sigmax.DriftResult;
import dev.sigmax.SpectralNorm;
import dev.sigmax.SvdModel;
import dev.sigmax.drift.Comparison;
import dev.sigmax.options.Option;
import dev.sigmax.stats.Summary;
import dev.sigmax.testing.Days;
import dev.sigmax.testing.Graphs;
import dev.sigmax.testing.Matrices;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;

/** Which faults the automatic limits catch, beside two usual checks. */
final class DriftFaults {
  private static final int QUIET_DAYS = 100;
  private static final int FAULTY_DAYS = 10;

  private DriftFaults() {}

  static boolean run() {
    System.out.println(
        "\n| Data | Check | "
            + QUIET_DAYS
            + " quiet | "
            + Stream.of(Days.Fault.values())
                .map(Option::spelling)
                .collect(Collectors.joining(" | "))
            + " |");
    boolean met = true;
    for (Days.Kind kind : Days.Kind.values()) {
      Days days = new Days(kind, 1, 2);
      List<double[][]> week = Stream.generate(days::next).limit(7).toList();
      double[][] pooled = week.stream().flatMap(Stream::of).toArray(double[][]::new);
      List<Predicate<double[][]>> checks =
          List.of(ours(pooled), byColumn(pooled), byReconstruction(pooled, week));
      List<int[]> alarms =
          Stream.concat(
                  Stream.of(count(checks, days::next, QUIET_DAYS)),
                  Stream.of(Days.Fault.values())
                      .map(fault -> count(checks, () -> days.next(fault), FAULTY_DAYS)))
              .toList();
      IntStream.range(0, checks.size())
          .forEach(
              check ->
                  System.out.println(
                      "| "
                          + (check == 0 ? Option.spelling(kind) : "")
                          + " | "
                          + List.of("Sigmax", "each column", "PCA").get(check)
                          + " | "
                          + alarms.stream()
                              .map(some -> String.valueOf(some[check]))
                              .collect(Collectors.joining(" | "))
                          + " |"));
      met &= alarms.get(0)[0] <= 1;
    }
    return met;
  }

  private static int[] count(
      List<Predicate<double[][]>> checks, Supplier<double[][]> day, int days) {
    int[] alarms = new int[checks.size()];
    Stream.generate(day)
        .limit(days)
        .forEach(
            rows ->
                Arrays.setAll(
                    alarms, check -> alarms[check] + (checks.get(check).test(rows) ? 1 : 0)));
    return alarms;
  }

  private static Predicate<double[][]> ours(double[][] reference) {
    Summary baseline = Days.summary(reference);
    return rows ->
        new Comparison(baseline, Days.summary(rows), Optional.empty(), 1e-6)
            .measures
            .drifted()
            .orElse(false);
  }

  /** Kolmogorov and Smirnov's test of each column, at a level of 1% for all together. */
  private static Predicate<double[][]> byColumn(double[][] reference) {
    double[][] before = sortedColumns(reference);
    return rows -> {
      double[][] after = sortedColumns(rows);
      double limit =
          Math.sqrt(
              -Math.log(0.005 / before.length) / 2 * (1.0 / reference.length + 1.0 / rows.length));
      return IntStream.range(0, before.length)
          .anyMatch(col -> distance(before[col], after[col]) > limit);
    };
  }

  private static double[][] sortedColumns(double[][] rows) {
    double[][] columns = Matrices.transpose(rows);
    Stream.of(columns).forEach(Arrays::sort);
    return columns;
  }

  /** The widest gap between two empirical distributions. */
  private static double distance(double[] one, double[] other) {
    double widest = 0;
    for (int i = 0, j = 0; i < one.length && j < other.length; ) {
      double value = Math.min(one[i], other[j]);
      while (i < one.length && one[i] == value) {
        i++;
      }
      while (j < other.length && other[j] == value) {
        j++;
      }
      widest = Math.max(widest, Math.abs((double) i / one.length - (double) j / other.length));
    }
    return widest;
  }

  /**
   * The mean residual of a standardised PCA that keeps 65% of the variance, within three deviations
   * of the baseline's days.
   */
  private static Predicate<double[][]> byReconstruction(
      double[][] reference, List<double[][]> week) {
    SvdModel model = SpectralNorm.ofArray(reference).standardize(true).topByVariance(0.65).model();
    ToDoubleFunction<double[][]> error =
        rows -> Stream.of(rows).mapToDouble(model::residual).average().orElseThrow();
    double[] usual = week.stream().mapToDouble(error).toArray();
    double mean = Arrays.stream(usual).average().orElseThrow();
    double deviation =
        Math.sqrt(
            Arrays.stream(usual).map(x -> (x - mean) * (x - mean)).sum() / (usual.length - 1));
    return rows -> Math.abs(error.applyAsDouble(rows) - mean) > 3 * deviation;
  }

  /** Pairs of wide days without a change, whose sizes vary threefold. */
  static boolean wide(JavaSparkContext spark) {
    long alarms = 0;
    for (String how : List.of("none", "rows")) {
      List<DriftResult> all =
          IntStream.range(0, QUIET_DAYS / 2)
              .mapToObj(
                  day ->
                      Drift.compare(
                          SpectralNorm.ofFiles(spark, Graphs.texts(2000 + 80 * day, 2 * day, 0))
                              .normalize(how),
                          SpectralNorm.ofFiles(spark, Graphs.texts(6000 - 80 * day, 2 * day + 1, 0))
                              .normalize(how)))
              .toList();
      alarms += all.stream().filter(DriftResult::drifted).count();
      System.out.printf(
          Locale.ROOT,
          "Texts, normalised by %s: the stretch is at most %.2f times the expected, and the shift"
              + " %.2f above it%n",
          how,
          all.stream()
              .mapToDouble(day -> day.stretch().value() / day.stretch().expected())
              .max()
              .orElseThrow(),
          all.stream()
              .mapToDouble(day -> day.meanShift().value() - day.meanShift().expected())
              .max()
              .orElseThrow());
    }
    return alarms <= 1;
  }
}
