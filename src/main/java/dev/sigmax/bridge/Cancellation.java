package dev.sigmax.bridge;

import dev.sigmax.engine.Engine;
import dev.sigmax.engine.Input;
import dev.sigmax.engine.Result;
import dev.sigmax.question.Question;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.SparkSession;

/**
 * Lets another thread end a run. Cancelling its jobs is not enough: between two passes there is
 * none, and the run would go on.
 */
final class Cancellation {
  private static final Map<String, Thread> RUNNING = new HashMap<>();

  /** A cancellation may overtake its run. */
  private static final Set<String> CANCELLED = new HashSet<>();

  private Cancellation() {}

  /** However it ends, none of its jobs goes on. */
  static Result run(SparkSession session, String id, Supplier<Input> input, Question question) {
    return run(session, id, () -> Engine.run(input.get(), question, step -> requireWanted(id)));
  }

  static <T> T run(SparkSession session, String id, Supplier<T> work) {
    SparkContext spark = session.sparkContext();
    String tag = "sigmax-" + id;
    spark.addJobTag(tag);
    try {
      begin(id);
      return work.get();
    } finally {
      end(id);
      spark.removeJobTag(tag);
      spark.cancelJobsWithTag(tag);
    }
  }

  static synchronized void cancel(String id) {
    CANCELLED.add(id);
    Optional.ofNullable(RUNNING.get(id)).ifPresent(Thread::interrupt);
  }

  private static synchronized void begin(String id) {
    requireWanted(id);
    RUNNING.put(id, Thread.currentThread());
  }

  private static synchronized void requireWanted(String id) {
    if (CANCELLED.contains(id) || Thread.currentThread().isInterrupted()) {
      throw new CancellationException("Sigmax was interrupted.");
    }
  }

  /** The thread may be used again, so our own interrupt must not stay on it. */
  private static synchronized void end(String id) {
    RUNNING.remove(id);
    if (CANCELLED.remove(id)) {
      Thread.interrupted();
    }
  }
}
