package dev.sigmax.bounds;

import dev.sigmax.kernel.StoredNumbers;
import dev.sigmax.optimize.Point;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Writes the numbers of some state, or reads them back. Each method takes the present value and
 * returns the one to go on with, so one piece of code serves both ways.
 */
public final class Transfer {
  /** What can be saved and restored. */
  @FunctionalInterface
  public interface State {
    void transfer(Transfer stored) throws IOException;
  }

  private final @Nullable DataOutput out;
  private final @Nullable DataInput in;

  private Transfer(@Nullable DataOutput out, @Nullable DataInput in) {
    this.out = out;
    this.in = in;
  }

  public static Transfer to(DataOutput out) {
    return new Transfer(out, null);
  }

  public static Transfer from(DataInput in) {
    return new Transfer(null, in);
  }

  public int of(int value) throws IOException {
    return (int) of((double) value);
  }

  public boolean of(boolean value) throws IOException {
    return of(value ? 1 : 0) == 1;
  }

  public double of(double value) throws IOException {
    if (out != null) {
      out.writeDouble(value);
    }
    return in == null ? value : in.readDouble();
  }

  public double[] of(double[] values) throws IOException {
    int length = of(values.length);
    if (out != null) {
      StoredNumbers.write(out, values, length);
      return values;
    }
    double[] read = new double[length];
    StoredNumbers.read(Objects.requireNonNull(in), read, length);
    return read;
  }

  public Point of(Point point) throws IOException {
    return new Point(of(point.x()), of(point.value()), of(point.gradient()));
  }
}
