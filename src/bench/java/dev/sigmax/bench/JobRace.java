package dev.sigmax.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sigmax.Route;
import dev.sigmax.SpectralNorm;
import dev.sigmax.testing.MatrixFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * What a job saves: day 30 against all 30 days, a warm start against a cold one, and long
 * histories.
 */
final class JobRace {
  private static final int DAYS = 30;
  private static final int ROUNDS = 3;
  private static final double TARGET = 8;
  private static final LocalDate FIRST = LocalDate.of(2026, 3, 1);

  private JobRace() {}

  /** Each time is seconds.total of a process of its own, as it would be at night. */
  static boolean incremental() throws IOException, InterruptedException {
    Path folder = MatrixFiles.folder();
    for (int day = 0; day < DAYS; day++) {
      Path file = Path.of(MatrixFiles.npy(Data.matrix(day, 200_000, 200), false));
      Files.move(
          file,
          Files.createDirectories(folder.resolve("data")).resolve(FIRST.plusDays(day) + ".npy"));
    }
    boolean met = race(folder, false) & race(folder, true);
    Race.check(
        Stream.of(folder.resolve("data").toFile().listFiles()).allMatch(File::delete),
        "the data is deleted");
    return met;
  }

  private static boolean race(Path folder, boolean center)
      throws IOException, InterruptedException {
    String job =
        MatrixFiles.write(
            folder.resolve("job.yaml"),
            "input: data/${date}.npy\nincremental: true\noutput: out-"
                + center
                + "\noptions: {center: "
                + center
                + "}");
    String last = FIRST.plusDays(DAYS - 1).toString();
    submit("run", job, "--from", FIRST.toString(), "--to", last);
    double[][] rounds = new double[ROUNDS][];
    for (int round = 0; round < ROUNDS; round++) {
      JsonNode day = submit("run", job, "--date", last, "--force");
      JsonNode all = submit("norm", "--center=" + center, folder + "/data");
      Race.check(
          day.get("dates_read").asInt() == 1 && day.get("bound").asText().equals("proved"),
          "one day gives a proof");
      Race.check(
          Math.abs(day.get("norm").asDouble() / all.get("norm").asDouble() - 1) < 1e-12,
          "both give the same norm");
      rounds[round] =
          new double[] {day.at("/seconds/total").asDouble(), all.at("/seconds/total").asDouble()};
    }
    Arrays.sort(rounds, Comparator.comparingDouble(pair -> pair[1] / pair[0]));
    double[] ratios = Arrays.stream(rounds).mapToDouble(pair -> pair[1] / pair[0]).toArray();
    System.out.printf(
        Locale.ROOT,
        "Day 30, center %b: %.2f s against %.2f s: %.1fx (%.1f to %.1f); target %.0fx %s%n",
        center,
        rounds[ROUNDS / 2][0],
        rounds[ROUNDS / 2][1],
        ratios[ROUNDS / 2],
        ratios[0],
        ratios[ROUNDS - 1],
        TARGET,
        ratios[ROUNDS / 2] >= TARGET ? "met" : "MISSED");
    return ratios[ROUNDS / 2] >= TARGET;
  }

  /** The first line that it prints. */
  private static JsonNode submit(String... words) throws IOException, InterruptedException {
    ProcessBuilder command =
        new ProcessBuilder(
            Stream.concat(
                    Stream.concat(Stream.of("./submit.sh"), Stream.of(words)), Stream.of("--json"))
                .toList());
    Process process = command.redirectError(ProcessBuilder.Redirect.DISCARD).start();
    byte[] out = process.getInputStream().readAllBytes();
    Race.check(process.waitFor() == 0, command.command() + " succeeds");
    return new ObjectMapper().readTree(out);
  }

  static void longHistory() throws IOException, InterruptedException {
    Path folder = MatrixFiles.folder();
    String job =
        MatrixFiles.write(
            folder.resolve("job.yaml"),
            "output: out\ninput: " + MatrixFiles.csv(Data.matrix(1, 20, 20)));
    String record = submit("run", job, "--date", FIRST.toString()).toString();
    for (int dates : new int[] {1, 3650}) {
      for (int back = 1; back < dates; back++) {
        MatrixFiles.write(folder.resolve("out/history/" + FIRST.minusDays(back) + ".json"), record);
      }
      long began = System.nanoTime();
      submit("history", folder + "/out");
      long listed = System.nanoTime();
      submit("run", job, "--date", FIRST.toString());
      System.out.printf(
          Locale.ROOT,
          "%d dates, whole process: history %.1f s, an unchanged run with its report %.1f s%n",
          dates,
          (listed - began) / 1e9,
          (System.nanoTime() - listed) / 1e9);
    }
  }

  /** Today's matrix is yesterday's with 1% of noise. An offset makes the top value stand out. */
  static void warmStart(JavaSparkContext spark) {
    for (double offset : new double[] {0, 10}) {
      double[][] a = Data.matrix(1, 5_000, 1_000);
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
  }
}
