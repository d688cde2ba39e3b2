package dev.sigmax.rdd;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Arrays;
import org.apache.commons.lang3.SerializationUtils;

/** What one step of a task tells the driver about its partition. */
final class TaskReport implements Serializable {
  private static final long serialVersionUID = 1;

  final long step;
  final int partition;

  /** Whether the partition's data is incomplete, or was misunderstood. */
  final boolean faulty;

  /** In Java's form, since Spark's Kryo can't write records or, everywhere, exceptions. */
  private final byte[] content;

  TaskReport(long step, int partition, boolean faulty, Serializable content) {
    this.step = step;
    this.partition = partition;
    this.faulty = faulty;
    this.content = SerializationUtils.serialize(content);
  }

  /** Read here, and so with this jar's class loader. */
  Object content() {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(content))) {
      return in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("A task's report can't be read.", e);
    }
  }

  boolean saysTheSameAs(TaskReport other) {
    return faulty == other.faulty && Arrays.equals(content, other.content);
  }
}
