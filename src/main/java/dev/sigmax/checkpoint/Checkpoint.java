package dev.sigmax.checkpoint;

import dev.sigmax.matrix.Matrix;
import dev.sigmax.message.Refusal;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Option;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.plan.Plan;
import dev.sigmax.rdd.Capacity;
import dev.sigmax.serial.Fields;
import dev.sigmax.solve.StateStore;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.ReaderState;
import dev.sigmax.source.Reading;
import dev.sigmax.store.Digests;
import java.io.DataInput;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Where one run saves its progress, as named records. Each combination of files and options has a
 * folder with its plan, and each plan a subfolder, so no run reads or replaces another's records.
 */
public final class Checkpoint {
  static final int VERSION = 2;

  /** In place of a question's key. */
  public static final String OF_SUMMARY = "summary";

  private static final String RUN = "run2-";
  private static final String PLAN = "/plan";
  private static final String TASKS = "/tasks";

  /** The most work that should be lost. */
  public final double intervalSeconds;

  final Folder folder;
  final Optional<Folder> older;
  private final Reading reading;
  private final Plan plan;

  private Checkpoint(Folder root, Reading reading, String key, int cols, Plan plan)
      throws IOException {
    this.intervalSeconds = reading.options().get(NormOptions.CHECKPOINT_INTERVAL);
    this.reading = reading;
    this.plan = plan;
    FirstVersion first = new FirstVersion(root, reading, key, cols);
    boolean plain = plan.equals(plan.plain());
    this.older = first.folderOf(plan).filter(some -> plain);
    String run = runOf(reading, key, cols);
    Plan.Partitions parts = plan.partitions();
    this.folder =
        root.child(
            run
                + hintsOf(reading)
                + "/%s-%s-%s-%s-%x"
                    .formatted(
                        Option.spelling(plan.route()),
                        parts.count(),
                        plan.slices(),
                        parts.inPlace() ? "in-place" : "dealt",
                        parts.cuts())
                + (plain
                    ? ""
                    : "-%s-%s-%s"
                        .formatted(plan.tasks().count(), plan.tasks().runs(), plan.keptCols())));
    List<String> runs =
        root.names().stream()
            .filter(name -> name.startsWith(RUN) || FirstVersion.isRun(name))
            .toList();
    Optional<Plan> saved = load(root, run, reading, plan);
    if (older.isEmpty()
        && !runs.isEmpty()
        && !(runs.contains(run) && saved.orElse(plan).equals(plan))) {
      noteMismatch();
    }
    folder.prepare();
    if (!saved.equals(Optional.of(plan))) {
      if (!plain) {
        root.save(run + hintsOf(reading) + TASKS, out -> plan.serializeTasks(Fields.to(out, true)));
      } else if (saved.isPresent()) {
        root.remove(run + hintsOf(reading) + TASKS);
      }
      root.save(run + hintsOf(reading) + PLAN, out -> plan.serialize(Fields.to(out, true)));
    }
  }

  /** That of a run which is about to make its passes, if the options ask for one. */
  public static Optional<Checkpoint> begin(Reading reading, String key, int cols, Plan plan) {
    return Folder.root(reading)
        .map(
            root -> {
              try {
                return new Checkpoint(root, reading, key, cols, plan);
              } catch (IOException | IllegalArgumentException e) {
                throw Refusal.that(
                        root.path(),
                        "can't hold a checkpoint (" + e.getMessage() + ").",
                        "Choose another folder for {checkpoint}.")
                    .because(e);
              }
            });
  }

  /**
   * The plan that such a run has saved, to take the place of its own. If that shared the rows
   * otherwise, the input is opened again to match. It changes no file.
   */
  public static Attempt<Optional<Plan>> savedPlan(Reading reading, String key, int cols, Plan own) {
    Optional<Plan> saved =
        Folder.root(reading)
            .flatMap(
                root ->
                    load(root, runOf(reading, key, cols), reading, own)
                        .or(() -> new FirstVersion(root, reading, key, cols).plan(own)));
    Optional<Plan.Partitions> others =
        saved.map(Plan::partitions).filter(some -> !some.match(own.partitions()));
    if (others.isPresent() && !others.equals(reading.savedPartitions())) {
      return reading.reread(others.get());
    }
    return Attempt.done(
        saved
            .filter(some -> others.isEmpty())
            .map(some -> some.on(own.partitions(), some.tasks(), some.slices())));
  }

  /** A plan that was saved without its tasks is plain. */
  private static Optional<Plan> load(Folder root, String run, Reading reading, Plan blank) {
    String folder = run + hintsOf(reading);
    return root.load(folder + PLAN, VERSION, in -> blank.serialize(Fields.from(in, true)))
        .map(
            plain ->
                root.load(
                        folder + TASKS, VERSION, in -> plain.serializeTasks(Fields.from(in, true)))
                    .filter(whole -> whole.tasks().runs() <= whole.partitions().count())
                    .orElse(plain));
  }

  private static String runOf(Reading reading, String key, int cols) {
    Options options = reading.options();
    String asked =
        Option.spelling(options.get(NormOptions.ROUTE))
            + " "
            + options.find(ReadOptions.PARTITIONS).orElse(0)
            + " "
            + cols;
    return RUN + Digests.of(describe(reading, options) + key + "\n" + asked);
  }

  static String describe(Reading reading, Options options) {
    return String.join(
        "\n",
        reading.origin().fingerprint(),
        ReadOptions.describe(options),
        NormOptions.describe(options));
  }

  /** Each further reading has a subfolder. */
  static String hintsOf(Reading reading) {
    List<String> hints =
        reading.hints().stream().map(hint -> hint.topic() + " " + hint.column()).toList();
    return hints.isEmpty() ? "" : "/" + Digests.of(String.join("\n", hints));
  }

  private static String recordOf(String pass) {
    return pass.toLowerCase(Locale.ROOT).replace(' ', '-');
  }

  /** Of the rows that its sums are of. */
  public int partitions() {
    return plan.slices() > 0 ? plan.slices() : plan.partitions().count();
  }

  /** Whether it has any part of the pass with that name. */
  public boolean hasPass(String name) {
    return folder.names().contains(recordOf(name))
        || older
            .filter(some -> some.names().contains(FirstVersion.recordOf(recordOf(name), plan)))
            .isPresent();
  }

  /** Saves part of a pass with what the readers have counted so far, unless they found a fault. */
  public void savePass(String name, Fields.State sums) {
    if (reading.states().stream().allMatch(ReaderState::isSound)) {
      folder.save(recordOf(name), out -> serializePass(Fields.to(out, true), sums));
    }
  }

  /**
   * Loads that, and lets the readers go on from those counts. Unless it returns true, the sums are
   * void.
   */
  public boolean loadPass(String name, Fields.State sums) {
    return folder
        .load(recordOf(name), VERSION, in -> serializePass(Fields.from(in, true), sums))
        .or(
            () ->
                older.flatMap(
                    some ->
                        some.load(
                            FirstVersion.recordOf(recordOf(name), plan),
                            1,
                            in -> serializePass(Fields.from(in, false), sums) && isAtEnd(in))))
        .orElse(false);
  }

  /**
   * Without names, only its length shows that a record has the fields that were read. Its checksum
   * is left.
   */
  private static boolean isAtEnd(DataInput in) throws IOException {
    in.readInt();
    if (in.readLine() != null) {
      throw new IOException("it is of another plan");
    }
    return true;
  }

  private boolean serializePass(Fields fields, Fields.State sums) throws IOException {
    for (int k = 0; k < reading.states().size(); k++) {
      reading.states().get(k).serialize(fields.within("readers." + k));
    }
    sums.serialize(fields);
    return true;
  }

  /**
   * For the solver of that matrix. What it holds is saved when the reading is closed, at the
   * latest.
   */
  public StateStore storeFor(Matrix matrix, Capacity capacity) {
    SolverCheckpoint store = new SolverCheckpoint(this, matrix, plan.width(), capacity);
    reading.onClose(store::flush);
    return store;
  }

  /** Tells the user what did not have to be done again. */
  public void noteResumed(String what) {
    reading.notes().resumed = true;
    folder.note("resumed from the checkpoint, which had " + what + ".");
  }

  void noteMismatch() {
    folder.note("the checkpoint there is of other data or other options, and was not used.");
  }
}
