package dev.sigmax.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sigmax.testing.Graphs;
import dev.sigmax.testing.MatrixFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.function.Function;
import java.util.function.Supplier;

/** What the checks of drift cost a night. Each time is that of a process of its own. */
final class DriftRaces {
  private static final LocalDate FIRST = LocalDate.of(2025, 1, 1);
  private static final String CHECKS =
      "checks: {max_stretch: auto, max_mean_shift: auto, max_change_per_row: 0.5}";

  private DriftRaces() {}

  static boolean run() {
    String dense = MatrixFiles.npy(BenchData.matrix(1, 200_000, 200), false);
    String wide = MatrixFiles.npy(BenchData.matrix(2, 20_000, 1_000), false);
    return checks("200,000×200", dense, true)
        & checks("200,000×200", dense, false)
        & checks("20,000×1,000", wide, true)
        & checks("300,000 texts of 20,000 words", Graphs.texts(300_000, 1, 0), false);
  }

  private static boolean checks(String data, String file, boolean center) {
    String options = "options: {center: " + center + "}\n";
    return new Race(
            "a date with the checks, " + data + (center ? ", centred" : ""),
            Submit.wholeProcess(night(file, options + CHECKS, 8)))
        .against("without them", 1 / 1.3, Submit.wholeProcess(night(file, options, 8)))
        .rounds(5)
        .run();
  }

  static boolean history() {
    String file = MatrixFiles.npy(BenchData.matrix(3, 5_000, 500), false);
    String lines = "incremental: true\noptions: {center: true}\n" + CHECKS;
    Function<Integer, Supplier<Lap>> timed =
        date -> {
          Supplier<Lap> night = Submit.wholeProcess(night(file, lines, date));
          return () -> Lap.of(night.get().seconds());
        };
    return new Race("date 365 of an incremental job with them, 5,000×500 a day", timed.apply(365))
        .against("date 30", 1 / 1.3, timed.apply(30))
        .rounds(5)
        .run();
  }

  /** The last of that many dates, which all have the same file. */
  private static Supplier<Lap> night(String file, String lines, int dates) {
    Path folder = MatrixFiles.folder();
    String ending = file.substring(file.lastIndexOf('.'));
    try {
      for (int day = 0; day < dates; day++) {
        Files.createLink(folder.resolve(FIRST.plusDays(day) + ending), Path.of(file));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String job =
        MatrixFiles.write(
            folder.resolve("job.yaml"), "input: ./${date}" + ending + "\noutput: out\n" + lines);
    String last = FIRST.plusDays(dates - 1).toString();
    Submit.json("run", job, "--from", FIRST.toString(), "--to", last);
    return () -> {
      JsonNode record = Submit.json("run", job, "--date", last, "--force");
      Race.check(
          record.has("drift") == lines.contains(CHECKS) && record.get("dates_read").asInt() == 1,
          "one date is read, and is compared if that was asked");
      return Lap.of(record);
    };
  }
}
