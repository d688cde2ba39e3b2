package dev.sigmax.bridge;

import dev.sigmax.io.dataset.FrameCall;
import dev.sigmax.io.dataset.FrameModel;
import dev.sigmax.model.ModelFormat;
import java.io.ByteArrayInputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * A model that the Python package has sent to a session, with the functions and the views that were
 * made of it. It stays until it is released, or the session goes.
 */
final class HeldModel {
  private static final Map<SparkSession, Map<String, HeldModel>> ALL = new WeakHashMap<>();

  private final List<byte[]> pieces = new ArrayList<>();
  private @Nullable FrameModel model;

  /** By what they were made for, so that the same call makes no second one. */
  private final Map<String, String> calls = new HashMap<>();

  private final List<String> functions = new ArrayList<>();
  private final List<String> views = new ArrayList<>();

  private static synchronized Map<String, HeldModel> of(SparkSession session) {
    return ALL.computeIfAbsent(session, any -> new ConcurrentHashMap<>());
  }

  /** Nothing until all its pieces are here. */
  static Optional<HeldModel> find(SparkSession session, String id) {
    return Optional.ofNullable(of(session).get(id)).filter(HeldModel::isWhole);
  }

  private synchronized boolean isWhole() {
    return model != null;
  }

  /** The pieces come in their order. */
  static void receive(SparkSession session, String id, int piece, boolean last, byte[] bytes) {
    of(session).computeIfAbsent(id, any -> new HeldModel()).add(piece, last, bytes);
  }

  private synchronized void add(int piece, boolean last, byte[] bytes) {
    pieces.subList(Math.min(piece, pieces.size()), pieces.size()).clear();
    pieces.add(bytes);
    if (last) {
      model =
          new FrameModel(
              ModelFormat.read(
                  "the model",
                  () ->
                      new SequenceInputStream(
                          Collections.enumeration(
                              pieces.stream().map(ByteArrayInputStream::new).toList())),
                  pieces.stream().mapToLong(some -> some.length).sum()));
      pieces.clear();
    }
  }

  synchronized FrameModel model() {
    return Objects.requireNonNull(model);
  }

  /** The SQL that calls a function. */
  synchronized String call(SparkSession session, String purpose, Supplier<FrameCall> function) {
    return calls.computeIfAbsent(
        purpose,
        any -> {
          String name = FrameCall.newName();
          String call = function.get().register(session, name);
          functions.add(name);
          return call;
        });
  }

  /** Returns the view's name. */
  synchronized String show(Dataset<Row> frame) {
    String name = FrameCall.newName();
    frame.createOrReplaceTempView(name);
    views.add(name);
    return name;
  }

  /** Plans that have been made with it still work. */
  static void release(SparkSession session, String id) {
    HeldModel held = of(session).remove(id);
    if (held != null) {
      held.functions.forEach(name -> FrameCall.unregister(session, name));
      held.views.forEach(session.sessionState().catalog()::dropTempView);
    }
  }
}
