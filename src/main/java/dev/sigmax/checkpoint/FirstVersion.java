package dev.sigmax.checkpoint;

import dev.sigmax.Route;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Option;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.plan.Plan;
import dev.sigmax.plan.Tasks;
import dev.sigmax.source.Reading;
import dev.sigmax.store.Digests;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds a checkpoint of version 1. That stored no plan, but named its folder by a digest of one.
 */
final class FirstVersion {
  private static final String RUN = "run-";

  /** Plans with more partitions are found only if the run has as many. */
  private static final int MOST_PARTITIONS = 4096;

  private static final int MOST_WAVES = 16;
  private static final int MOST_SLICED_PARTITIONS = 512;

  private final Folder root;
  private final Reading reading;
  private final boolean ofSummary;
  private final int cols;
  private final Set<String> runs;
  private final UnaryOperator<String> digest;

  FirstVersion(Folder root, Reading reading, String key, int cols) {
    this.root = root;
    this.reading = reading;
    this.ofSummary = key.equals(Checkpoint.OF_SUMMARY);
    this.cols = cols;
    this.runs = root.names().stream().filter(FirstVersion::isRun).collect(Collectors.toSet());
    Options options = reading.options();
    Options then =
        options.get(NormOptions.METHOD).equals("auto")
            ? options.with(NormOptions.METHOD, "cbfgs")
            : options;
    this.digest = Digests.after(Checkpoint.describe(reading, then) + (ofSummary ? "" : key) + "\n");
  }

  static boolean isRun(String name) {
    return name.startsWith(RUN);
  }

  /** The sums of rows in place, or of a transpose, had other names than those of shuffled rows. */
  static String recordOf(String pass, Plan plan) {
    return plan.partitions().inPlace() || plan.slices() > 0 ? pass + "-2" : pass;
  }

  /** If it has a record. */
  Optional<Folder> folderOf(Plan plan) {
    String purpose =
        ofSummary
            ? Checkpoint.OF_SUMMARY
            : Option.spelling(plan.route())
                + (plan.slices() > 0 ? " transposed " + plan.slices() : "");
    String run = RUN + digest.apply(purpose + " " + plan.partitions().count() + " " + cols);
    return Optional.of(run)
        .filter(runs::contains)
        .map(name -> root.child(name + Checkpoint.hintsOf(reading)))
        .filter(folder -> !records(folder).isEmpty());
  }

  private static List<String> records(Folder folder) {
    return folder.names().stream()
        .filter(name -> name.matches("(gram-matrix|column-means|products-|waypoint).*"))
        .toList();
  }

  /** With no width, which that version chose anew each time. */
  Optional<Plan> plan(Plan own) {
    if (runs.isEmpty()) {
      return Optional.empty();
    }
    IntStream others =
        IntStream.rangeClosed(
            1, reading.options().find(ReadOptions.PARTITIONS).isPresent() ? 0 : MOST_PARTITIONS);
    return IntStream.concat(IntStream.of(own.partitions().count()), others)
        .boxed()
        .flatMap(
            count ->
                plans(count, count <= MOST_SLICED_PARTITIONS || count == own.partitions().count()))
        .flatMap(plan -> folderOf(plan).map(folder -> completed(plan, records(folder))).stream())
        .findFirst();
  }

  private Stream<Plan> plans(int count, boolean maySlice) {
    Route asked = ofSummary ? Route.GRAM : reading.options().get(NormOptions.ROUTE);
    Plan.Partitions partitions = new Plan.Partitions(count, false, 0);
    return Stream.of(Route.GRAM, Route.STREAM, Route.DRIVER)
        .filter(route -> asked == Route.AUTO || route == asked)
        .flatMap(
            route ->
                IntStream.rangeClosed(0, maySlice ? MOST_WAVES : 0)
                    .mapToObj(
                        waves ->
                            new Plan(
                                route,
                                partitions,
                                Tasks.oneForEach(count),
                                0,
                                Math.min(cols, waves * count),
                                0,
                                false)));
  }

  /** With what the names of its records tell. */
  private static Plan completed(Plan plan, List<String> records) {
    List<String> sums = records.stream().filter(name -> name.matches("(gram|column).*")).toList();
    boolean inPlace = sums.isEmpty() || sums.stream().anyMatch(name -> name.endsWith("-2"));
    return new Plan(
        plan.route(),
        new Plan.Partitions(plan.partitions().count(), inPlace, 0),
        plan.tasks(),
        0,
        plan.slices(),
        0,
        sums.stream().anyMatch(name -> name.contains("single")));
  }
}
