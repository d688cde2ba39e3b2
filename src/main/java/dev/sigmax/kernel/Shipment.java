package dev.sigmax.kernel;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamField;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Long vectors on their way between the driver and the tasks. Java's serialisation converts doubles
 * one by one, but copies bytes in bulk.
 */
public final class Shipment implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int CHUNK = 1 << 12;

  /** None for Java. The field is not transient, because Kryo writes it in its own way. */
  @SuppressWarnings("UnusedVariable") // Serialisation reads it.
  private static final ObjectStreamField[] serialPersistentFields = {};

  private double[][] vectors;

  /** It keeps the arrays. */
  public Shipment(double[]... vectors) {
    this.vectors = vectors;
  }

  public double[][] vectors() {
    return vectors;
  }

  /** Adds each of the other's vectors to its own. */
  public Shipment add(Shipment other) {
    Vectors.addEach(vectors, other.vectors);
    return this;
  }

  private static ByteBuffer view(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    out.defaultWriteObject();
    out.writeInt(vectors.length);
    byte[] bytes = {};
    for (double[] vector : vectors) {
      out.writeInt(vector.length);
      for (int at = 0; at < vector.length; at += CHUNK) {
        int count = Math.min(CHUNK, vector.length - at);
        bytes = bytes.length == Double.BYTES * count ? bytes : new byte[Double.BYTES * count];
        view(bytes).asDoubleBuffer().put(vector, at, count);
        out.writeUnshared(bytes);
      }
    }
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    vectors = new double[in.readInt()][];
    for (int k = 0; k < vectors.length; k++) {
      vectors[k] = new double[in.readInt()];
      for (int at = 0; at < vectors[k].length; at += CHUNK) {
        byte[] bytes = (byte[]) in.readUnshared();
        view(bytes).asDoubleBuffer().get(vectors[k], at, bytes.length / Double.BYTES);
      }
    }
  }
}
