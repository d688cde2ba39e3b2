package dev.sigmax.serial;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes the fields of a record, or reads them back. Each method takes the present value and
 * returns the one to go on with, so one piece of code serves both ways.
 *
 * <p>Values are big-endian. In a named record each follows its name and its size in bytes, and a
 * reader passes over those that it doesn't ask for.
 */
public final class Fields {
  private static final int CHUNK = 1 << 13;

  /** In place of the size of a text, which tells its own. */
  private static final long TEXT = -1;

  /** What can be stored. */
  @FunctionalInterface
  public interface State {
    void serialize(Fields fields) throws IOException;
  }

  /** Serialises one element of a list. */
  @FunctionalInterface
  public interface Item<E> {
    E serialize(Fields fields, E value) throws IOException;
  }

  private final @Nullable DataOutput out;
  private final @Nullable DataInput in;
  private final boolean named;
  private final String prefix;

  /** Long vectors that never change are kept apart, so that successive records can share them. */
  private ToIntFunction<double[]> numberOf = vector -> -1;

  private IntFunction<double @Nullable []> vectorOf = number -> null;

  private Fields(@Nullable DataOutput out, @Nullable DataInput in, boolean named, String prefix) {
    this.out = out;
    this.in = in;
    this.named = named;
    this.prefix = prefix;
  }

  public static Fields to(DataOutput out, boolean named) {
    return new Fields(out, null, named, "");
  }

  public static Fields from(DataInput in, boolean named) {
    return new Fields(null, in, named, "");
  }

  /** For writing {@link #vectors}. */
  public Fields numbering(ToIntFunction<double[]> numbers) {
    numberOf = numbers;
    return this;
  }

  /** For reading them. */
  public Fields lookingUp(IntFunction<double @Nullable []> vectors) {
    vectorOf = vectors;
    return this;
  }

  /** The fields of a part, whose names start with its own. */
  public Fields within(String part) {
    return new Fields(out, in, named, prefix + part + ".").numbering(numberOf).lookingUp(vectorOf);
  }

  public boolean isReading() {
    return in != null;
  }

  private void begin(String name, long bytes) throws IOException {
    if (named && out != null) {
      out.writeUTF(prefix + name);
      out.writeLong(bytes);
    }
    boolean found = !named;
    while (in != null && !found) {
      found = isNext(in, prefix + name, bytes);
    }
  }

  /** Another field is passed over. */
  private static boolean isNext(DataInput in, String name, long bytes) throws IOException {
    try {
      boolean wanted = in.readUTF().equals(name);
      long size = in.readLong();
      if (wanted && size != bytes) {
        throw new IOException("its field " + name + " has another size");
      }
      for (long left = wanted ? 0 : size == TEXT ? in.readUnsignedShort() : size;
          left > 0;
          left -= CHUNK) {
        in.readFully(new byte[(int) Math.min(CHUNK, left)]);
      }
      return wanted;
    } catch (EOFException e) {
      throw new IOException("it has no field " + name, e);
    }
  }

  public int of(String name, int value) throws IOException {
    begin(name, Integer.BYTES);
    if (out != null) {
      out.writeInt(value);
    }
    return in == null ? value : in.readInt();
  }

  public long of(String name, long value) throws IOException {
    begin(name, Long.BYTES);
    if (out != null) {
      out.writeLong(value);
    }
    return in == null ? value : in.readLong();
  }

  public double of(String name, double value) throws IOException {
    return Double.longBitsToDouble(of(name, Double.doubleToLongBits(value)));
  }

  public boolean of(String name, boolean value) throws IOException {
    return of(name, value ? 1 : 0) == 1;
  }

  public String of(String name, String value) throws IOException {
    begin(name, TEXT);
    if (out != null) {
      out.writeUTF(value);
    }
    return in == null ? value : in.readUTF();
  }

  /** By the constant's name. */
  public <E extends Enum<E>> E of(String name, E value) throws IOException {
    return Enum.valueOf(value.getDeclaringClass(), of(name, value.name()));
  }

  /** Numbers after their count. */
  public double[] of(String name, double[] values) throws IOException {
    int count = of(name + ".count", values.length);
    double[] result = in == null ? values : new double[count];
    fill(name, result);
    return result;
  }

  /** Texts of any number and length, as one field: each is its length and its UTF-8. */
  public List<String> packed(String name, List<String> values) throws IOException {
    long bytes = values.stream().mapToLong(text -> Integer.BYTES + utf8(text).length).sum();
    int count = of(name + ".count", values.size());
    begin(name, of(name + ".bytes", bytes));
    List<String> read = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      if (out != null) {
        byte[] text = utf8(values.get(k));
        out.writeInt(text.length);
        out.write(text);
      } else if (in != null) {
        byte[] text = new byte[in.readInt()];
        in.readFully(text);
        read.add(new String(text, StandardCharsets.UTF_8));
      }
    }
    return in == null ? values : read;
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  /** Elements after their count. Each is read in place of the blank one. */
  public <E> List<E> list(String name, List<E> values, E blank, Item<E> item) throws IOException {
    List<E> result = new ArrayList<>();
    for (int count = of(name + ".count", values.size()), k = 0; k < count; k++) {
      result.add(item.serialize(within(name + "." + k), in == null ? values.get(k) : blank));
    }
    return result;
  }

  /** Each is cut to what a record can hold. */
  public List<String> texts(String name, List<String> values) throws IOException {
    return list(
        name,
        values,
        "",
        (fields, text) -> fields.of("text", text.substring(0, Math.min(text.length(), 20_000))));
  }

  /** By their numbers. */
  public List<double[]> vectors(String name, List<double[]> values) throws IOException {

    List<double[]> result = new ArrayList<>();
    for (double number :
        of(
            name,
            in == null
                ? values.stream().mapToDouble(numberOf::applyAsInt).toArray()
                : new double[0])) {
      double[] vector = in == null ? values.get(result.size()) : vectorOf.apply((int) number);
      if (vector == null) {
        throw new IOException("it lacks a vector of " + prefix + name);
      }
      result.add(vector);
    }
    return result;
  }

  public double[] vector(String name, double[] value) throws IOException {
    return vectors(name, List.of(value)).get(0);
  }

  /** An array whose length the reader knows. It is read in place. */
  public void fill(String name, double[] values) throws IOException {
    fill(name, new double[][] {values}, 1, row -> values.length);
  }

  /** The same for the first numbers of that many rows. */
  public void fill(String name, double[][] rows, int count, IntUnaryOperator length)
      throws IOException {
    long total = IntStream.range(0, count).mapToLong(length::applyAsInt).sum();
    begin(name, Double.BYTES * total);
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * (int) Math.min(CHUNK, total));
    for (int row = 0; row < count; row++) {
      for (int at = 0, end = length.applyAsInt(row); at < end; at += CHUNK) {
        int some = Math.min(CHUNK, end - at);
        if (out != null) {
          bytes.asDoubleBuffer().put(rows[row], at, some);
          out.write(bytes.array(), 0, Double.BYTES * some);
        } else if (in != null) {
          in.readFully(bytes.array(), 0, Double.BYTES * some);
          bytes.asDoubleBuffer().get(rows[row], at, some);
        }
      }
    }
  }

  public void fill(String name, long[] values) throws IOException {
    begin(name, (long) Long.BYTES * values.length);
    Fields bare = new Fields(out, in, false, "");
    for (int k = 0; k < values.length; k++) {
      values[k] = bare.of(name, values[k]);
    }
  }
}
