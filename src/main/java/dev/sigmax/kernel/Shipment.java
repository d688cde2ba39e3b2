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
 * one by one, but copies bytes in bulk. A stretch that is mostly zeros, as a task leaves the
 * columns that it doesn't touch, goes without them.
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
    byte[] whole = new byte[Double.BYTES * CHUNK];
    for (double[] vector : vectors) {
      out.writeInt(vector.length);
      for (int at = 0; at < vector.length; at += CHUNK) {
        int count = Math.min(CHUNK, vector.length - at);
        int filled = 0;
        for (int k = at; k < at + count; k++) {
          filled += Double.doubleToRawLongBits(vector[k]) == 0 ? 0 : 1;
        }
        if (filled < 0.75 * count) {
          out.writeUnshared(withPlaces(vector, at, count, filled));
        } else {
          byte[] bytes = count == CHUNK ? whole : new byte[Double.BYTES * count];
          view(bytes).asDoubleBuffer().put(vector, at, count);
          out.writeUnshared(bytes);
        }
      }
    }
  }

  /** Each number that is not 0, after its place. That is shorter than the whole stretch. */
  private static byte[] withPlaces(double[] vector, int at, int count, int filled) {
    byte[] all = new byte[(Short.BYTES + Double.BYTES) * filled];
    ByteBuffer bytes = view(all);
    for (int k = 0; k < count; k++) {
      if (Double.doubleToRawLongBits(vector[at + k]) != 0) {
        bytes.putShort((short) k).putDouble(vector[at + k]);
      }
    }
    return all;
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    in.defaultReadObject();
    vectors = new double[in.readInt()][];
    for (int k = 0; k < vectors.length; k++) {
      vectors[k] = new double[in.readInt()];
      for (int at = 0; at < vectors[k].length; at += CHUNK) {
        ByteBuffer bytes = view((byte[]) in.readUnshared());
        int count = Math.min(CHUNK, vectors[k].length - at);
        if (bytes.remaining() == Double.BYTES * count) {
          bytes.asDoubleBuffer().get(vectors[k], at, count);
        } else {
          while (bytes.hasRemaining()) {
            vectors[k][at + bytes.getShort()] = bytes.getDouble();
          }
        }
      }
    }
  }
}
