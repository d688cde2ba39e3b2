package dev.sigmax.checkpoint;

import dev.sigmax.kernel.Vectors;
import dev.sigmax.matrix.Matrix;
import dev.sigmax.rdd.Capacity;
import dev.sigmax.serial.Fields;
import dev.sigmax.solve.StateStore;
import java.io.ByteArrayOutputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Supplier;

/**
 * A solver's latest state, as one small record. Its long vectors never change, so each is written
 * once, to a record that goes when no state needs it.
 */
final class SolverCheckpoint implements StateStore {
  private static final String STATE = "solver";
  private static final String VECTORS = "vectors-";
  private static final int WIDEST_PASS = 64;

  private final Checkpoint checkpoint;
  private final Folder folder;
  private final Matrix matrix;

  /** For the vectors of an earlier release. */
  private final int width;

  /** Those of the latest state by their numbers, and the records of those that are written. */
  private IdentityHashMap<double[], Integer> numbers = new IdentityHashMap<>();

  private final Map<Integer, String> records = new TreeMap<>();
  private int nextNumber;

  /** The latest state, until it is written. */
  private byte[] waiting = {};

  private int iterations;

  /** A saved state that has got beyond this run's limit is left as it is. */
  private boolean outrun;

  private long lastStep = System.nanoTime();
  private long lastWrite = lastStep;

  SolverCheckpoint(Checkpoint checkpoint, Matrix matrix, int usualWidth, Capacity capacity) {
    this.checkpoint = checkpoint;
    this.folder = checkpoint.folder;
    this.matrix = matrix;
    double bytes = Vectors.bytes(matrix.operator().dimension());
    this.width =
        (int)
            Math.max(
                usualWidth,
                Math.min(
                    WIDEST_PASS,
                    Math.min(capacity.resultsAtOnce(bytes), capacity.taskHeap() / 32 / bytes)));
  }

  @Override
  public boolean isSaving() {
    return true;
  }

  @Override
  public void save(int taken, Fields.State state) {
    if (outrun) {
      return;
    }
    IdentityHashMap<double[], Integer> before = numbers;
    numbers = new IdentityHashMap<>();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      state.serialize(
          Fields.to(new DataOutputStream(bytes), true)
              .numbering(
                  vector ->
                      numbers.computeIfAbsent(
                          vector,
                          own -> before.containsKey(own) ? before.get(own) : nextNumber++)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    waiting = bytes.toByteArray();
    iterations = taken;
    long now = System.nanoTime();
    // Write now, if one more step like this would end beyond the interval.
    if ((2 * now - lastStep - lastWrite) / 1e9 >= checkpoint.intervalSeconds) {
      flush();
    }
    lastStep = System.nanoTime();
  }

  /** The vectors first, so that no state is ever without its own. */
  void flush() {
    if (waiting.length == 0) {
      return;
    }
    records.keySet().retainAll(Set.copyOf(numbers.values()));
    List<Map.Entry<Integer, double[]>> fresh =
        numbers.entrySet().stream()
            .filter(entry -> !records.containsKey(entry.getValue()))
            .map(entry -> Map.entry(entry.getValue(), entry.getKey()))
            .toList();
    String record = VECTORS + UUID.randomUUID();
    if (fresh.isEmpty()
        || folder.save(record, out -> serializeVectors(Fields.to(out, true), fresh))) {
      fresh.forEach(entry -> records.put(entry.getKey(), record));
      if (folder.save(STATE, this::write)) {
        folder.names().stream()
            .filter(name -> name.startsWith(VECTORS) && !records.containsValue(name))
            .forEach(folder::remove);
      }
    }
    waiting = new byte[0];
    lastWrite = System.nanoTime();
  }

  private void write(DataOutput out) throws IOException {
    Fields fields = Fields.to(out, true);
    fields.of("matrix", matrix.stats().key());
    fields.of("saved_at", iterations);
    fields.texts("records", records.values().stream().distinct().toList());
    out.write(waiting);
  }

  private static List<Map.Entry<Integer, double[]>> serializeVectors(
      Fields fields, List<Map.Entry<Integer, double[]>> vectors) throws IOException {
    return fields.list(
        "vectors",
        vectors,
        Map.entry(0, new double[0]),
        (own, entry) ->
            Map.entry(own.of("number", entry.getKey()), own.of("entries", entry.getValue())));
  }

  @Override
  public <S extends Fields.State> Optional<S> restore(int mostIterations, Supplier<S> blank) {
    Optional<S> restored =
        folder
            .load(
                STATE, Checkpoint.VERSION, in -> read(Fields.from(in, true), mostIterations, blank))
            .flatMap(state -> state);
    if (restored.isPresent()) {
      checkpoint.noteResumed(iterations + (iterations == 1 ? " iteration" : " iterations"));
    }
    return restored;
  }

  private <S extends Fields.State> Optional<S> read(
      Fields fields, int mostIterations, Supplier<S> blank) throws IOException {
    if (fields.of("matrix", 0L) != matrix.stats().key()) {
      checkpoint.noteMismatch();
      return Optional.empty();
    }
    iterations = fields.of("saved_at", 0);
    outrun = iterations > mostIterations;
    if (outrun) {
      return Optional.empty();
    }
    Map<Integer, double[]> all = new HashMap<>();
    for (String record : fields.texts("records", List.of())) {
      for (Map.Entry<Integer, double[]> entry :
          folder
              .load(
                  record,
                  Checkpoint.VERSION,
                  in -> serializeVectors(Fields.from(in, true), List.of()))
              .orElseThrow(() -> new IOException("it lacks " + record))) {
        all.put(entry.getKey(), entry.getValue());
        records.put(entry.getKey(), record);
        nextNumber = Math.max(nextNumber, entry.getKey() + 1);
      }
    }
    S state = blank.get();
    state.serialize(fields.lookingUp(all::get));
    all.forEach((number, vector) -> numbers.put(vector, number));
    return Optional.of(state);
  }

  @Override
  public List<double[]> olderStart(int count) {
    Optional<SavedSpan> span =
        checkpoint
            .older
            .map(older -> new SavedSpan(older, matrix, count))
            .filter(some -> some.read > 0);
    span.ifPresent(some -> checkpoint.noteResumed(some.read + " vectors from an earlier release"));
    return span.map(some -> some.ritzVectors(count, width)).orElse(List.of());
  }
}
