package dev.sigmax.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sigmax.Route;
import dev.sigmax.SpectralNorm;
import dev.sigmax.testing.MatrixFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * What a job saves: day 30 against all 30 days, a warm start against a cold one, and long
 * histories.
 */
final class JobRaces {
  private static final int DAYS = 30;
  private static final LocalDate FIRST = LocalDate.of(2026, 3, 1);

  private JobRaces() {}

  /** Each time is seconds.total of a process of its own, as it would be at night. */
  static boolean incremental() throws IOException {
    Path folder = MatrixFiles.folder();
    Path data = Files.createDirectories(folder.resolve("data"));
    for (int day = 0; day < DAYS; day++) {
      Path file = Path.of(MatrixFiles.npy(BenchData.matrix(day, 200_000, 200), false));
      Files.move(file, data.resolve(FIRST.plusDays(day) + ".npy"));
    }
    boolean met = race(folder, false) & race(folder, true);
    Race.check(Stream.of(data.toFile().listFiles()).allMatch(File::delete), "the data is deleted");
    return met;
  }

  private static boolean race(Path folder, boolean center) {
    String job =
        MatrixFiles.write(
            folder.resolve("job.yaml"),
            "input: data/${date}.npy\nincremental: true\noutput: out-%b\noptions: {center: %b}"
                .formatted(center, center));
    String last = FIRST.plusDays(DAYS - 1).toString();
    Submit.json("run", job, "--from", FIRST.toString(), "--to", last);
    Supplier<Lap> oneDay =
        () -> {
          JsonNode day = Submit.json("run", job, "--date", last, "--force");
          Race.check(
              day.get("dates_read").asInt() == 1 && day.get("bound").asText().equals("proved"),
              "one day gives a proof");
          return Lap.of(day);
        };
    return new Race("day 30 of a job, 200,000×200 a day" + (center ? ", centred" : ""), oneDay)
        .against(
            "`norm` on all 30 days",
            8,
            () -> Lap.of(Submit.json("norm", "--center=" + center, folder + "/data")))
        .rounds(center ? 3 : 5)
        .run();
  }

  static boolean longHistory() {
    Path folder = MatrixFiles.folder();
    String job =
        MatrixFiles.write(
            folder.resolve("job.yaml"),
            "output: out\ninput: " + MatrixFiles.csv(BenchData.matrix(1, 20, 20)));
    String record = Submit.json("run", job, "--date", FIRST.toString()).toString();
    for (int dates : new int[] {1, 3650}) {
      for (int back = 1; back < dates; back++) {
        MatrixFiles.write(folder.resolve("out/history/" + FIRST.minusDays(back) + ".json"), record);
      }
      long began = System.nanoTime();
      Submit.json("history", folder + "/out");
      long listed = System.nanoTime();
      Submit.json("run", job, "--date", FIRST.toString());
      System.out.printf(
          Locale.ROOT,
          "%d dates, whole process: history %.1f s, an unchanged run with its report %.1f s%n",
          dates,
          (listed - began) / 1e9,
          (System.nanoTime() - listed) / 1e9);
    }
    return true;
  }

  /** Today's matrix is yesterday's with 1% of noise. An offset makes the top value stand out. */
  static boolean warmStart(JavaSparkContext spark) {
    for (double offset : new double[] {0, 10}) {
      double[][] a = BenchData.matrix(1, 5_000, 1_000);
      Arrays.stream(a).forEach(row -> Arrays.setAll(row, j -> row[j] + offset));
      double[] yesterday = SpectralNorm.ofArray(a).estimate().vector();
      Random random = new Random(2);
      Arrays.stream(a)
          .forEach(row -> Arrays.setAll(row, j -> row[j] + random.nextDouble(-0.5, 0.5)));
      String file = MatrixFiles.npy(a, false);
      for (Route route : List.of(Route.STREAM, Route.GRAM)) {
        int cold = SpectralNorm.ofFiles(spark, file).route(route).estimate().iterations();
        int warm =
            SpectralNorm.ofFiles(spark, file)
                .route(route)
                .warmStart(yesterday)
                .estimate()
                .iterations();
        System.out.printf(
            Locale.ROOT,
            "Offset %.0f, %s: %d iterations cold, %d warm%n",
            offset,
            route,
            cold,
            warm);
      }
    }
    return true;
  }
}
