package dev.sigmax.bench;

import dev.sigmax.Route;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Sigmax against itself, warm: its choice of a route, and how it scales. */
final class OwnRaces {
  private OwnRaces() {}

  static boolean routes() {
    Map<String, String> files = new LinkedHashMap<>();
    files.put("dense 200,000×100", BenchData.dense(200_000, 100, "npy"));
    files.put("dense 4,000×4,000", BenchData.dense(4_000, 4_000, "npy"));
    files.put("dense 1,000×20,000", BenchData.dense(1_000, 20_000, "npy"));
    files.put("sparse 300,000×2,000", BenchData.matrixMarket(300_000, 2_000, 10));
    files.put("sparse 50,000×50,000", BenchData.matrixMarket(50_000, 50_000, 20));
    files.put("sparse 2,000×200,000", BenchData.matrixMarket(2_000, 200_000, 500));
    boolean met = true;
    try (Worker spark = Worker.spark(Worker.cores())) {
      for (Map.Entry<String, String> file : files.entrySet()) {
        Function<Route, Lap> by =
            route -> spark.ask("norm-of-files", route.name(), file.getValue());
        by.apply(Route.AUTO);
        Race race = new Race("`auto`, " + file.getKey(), () -> by.apply(Route.AUTO));
        for (Route route : List.of(Route.GRAM, Route.STREAM, Route.DRIVER)) {
          race.against(
              "`" + route.name().toLowerCase(Locale.ROOT) + "`", 1 / 1.3, () -> by.apply(route));
        }
        met &= race.run();
      }
    }
    return met;
  }

  static boolean scaling() {
    String file = BenchData.dense(100_000, 1_000, "npy");
    try (Worker two = Worker.spark(2);
        Worker one = Worker.spark(1)) {
      Stream.of(one, two, one, two).forEach(worker -> worker.ask("norm-of-files", "GRAM", file));
      return new Race(
                  "`.npy` 100,000×1,000 on two cores", () -> two.ask("norm-of-files", "GRAM", file))
              .against("on one", 1.8, () -> one.ask("norm-of-files", "GRAM", file))
              .rounds(5)
              .run()
          & tenTimesTheRows(two, file);
    }
  }

  /** Ten copies, stacked, have √10 times the norm. */
  private static boolean tenTimesTheRows(Worker spark, String file) {
    String ten = String.join("\t", Collections.nCopies(10, file));
    Supplier<Lap> scaled =
        () -> {
          Lap once = spark.ask("norm-of-files", "AUTO", file);
          return Lap.near(10 * once.seconds(), Math.sqrt(10) * once.lower(), Lap.ITERATIVE);
        };
    boolean met =
        new Race("ten times those rows", () -> spark.ask("norm-of-files", "AUTO", ten))
            .against("ten times their time", 10 / 11.0, scaled)
            .run();
    double once = spark.ask("live-megabytes", file).seconds();
    double tenTimes = spark.ask("live-megabytes", ten).seconds();
    System.out.printf(
        Locale.ROOT,
        "| its driver's live heap | %.0f MB | for those rows once | %.0f MB | | |%n",
        tenTimes,
        once);
    return met && tenTimes < 1.1 * once;
  }
}
