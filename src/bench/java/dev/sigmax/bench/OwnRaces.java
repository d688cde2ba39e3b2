package dev.sigmax.bench;

import dev.sigmax.Route;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Sigmax against itself, warm: its choice of a route, and how it scales. */
final class OwnRaces {
  private OwnRaces() {}

  /** The target is for the routes whose bound is as strong as that of auto. */
  static boolean routes() {
    try (Worker spark = Worker.spark(Worker.cores())) {
      return race(spark, "dense 200,000×100", BenchData.dense(200_000, 100, "npy"), true)
          & race(spark, "dense 4,000×4,000", BenchData.dense(4_000, 4_000, "npy"), true)
          & race(spark, "dense 1,000×20,000", BenchData.dense(1_000, 20_000, "npy"), true)
          & race(spark, "the embeddings", WorkloadRaces.file("embeddings.npy"), true)
          & race(spark, "sparse 300,000×2,000", BenchData.matrixMarket(300_000, 2_000, 10), true)
          & race(spark, "sparse 2,000×200,000", BenchData.matrixMarket(2_000, 200_000, 500), true)
          & race(spark, "sparse 50,000×50,000", BenchData.matrixMarket(50_000, 50_000, 20), false)
          & race(spark, "sparse 200,000×20,000", BenchData.matrixMarket(200_000, 20_000, 25), false)
          & race(spark, "sparse 10,000×2M", BenchData.matrixMarket(10_000, 2_000_000, 300), false)
          & race(spark, "the graph", WorkloadRaces.file("graph.npz"), false);
    }
  }

  private static boolean race(Worker spark, String title, String file, boolean streamIsWeaker) {
    Function<Route, Lap> by = route -> spark.ask("norm-of-files", route.name(), file);
    by.apply(Route.AUTO);
    Race race = new Race("`auto`, " + title, () -> by.apply(Route.AUTO));
    for (Route route : List.of(Route.GRAM, Route.STREAM, Route.DRIVER)) {
      double target = route == Route.STREAM && streamIsWeaker ? 0 : 1 / 1.3;
      race.against(
          "`" + route.name().toLowerCase(Locale.ROOT) + "`", target, () -> by.apply(route));
    }
    return race.run();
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

  /** The same input in 200 partitions and in 2. */
  static boolean partitions() {
    boolean met =
        partitions("the graph", "graph.npz")
            & partitions("dense float32 60,000×1,500", "dense.npy");
    try (Worker spark = Worker.spark(Worker.cores())) {
      Stream.of(2, 200).forEach(count -> spark.ask("norm-of-frame", count));
      return met
          & new Race(
                  "a cached sparse DataFrame on `stream`, in 200 partitions",
                  () -> spark.ask("norm-of-frame", 200))
              .against("in 2", 1 / 1.3, () -> spark.ask("norm-of-frame", 2))
              .rounds(5)
              .run();
    }
  }

  private static boolean partitions(String title, String name) {
    String file = WorkloadRaces.file(name);
    return new Race(
            title + " in 200 partitions",
            () -> Lap.of(Submit.json("norm", "--partitions=200", file)))
        .against("in 2", 1 / 1.3, () -> Lap.of(Submit.json("norm", "--partitions=2", file)))
        .run();
  }
}
