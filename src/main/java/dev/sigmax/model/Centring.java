package dev.sigmax.model;

import dev.sigmax.serial.Fields;
import java.io.IOException;
import java.io.Serializable;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * From a prepared row to the centred and scaled one, in two steps that each multiply a column and
 * subtract an amount. The first takes large means away exactly, so that they cost no digits.
 */
public final class Centring implements Serializable {
  private static final long serialVersionUID = 1;

  static final Centring NONE = new Centring(new double[0][]);

  /** For the kept columns: the first step's factors and amounts, and then the second's; or none. */
  private final double[][] steps;

  private Centring(double[][] steps) {
    this.steps = steps;
  }

  /**
   * From those four arrays, which it keeps. A constant column, which the fit made 0, gets the scale
   * 1 for new rows.
   */
  public static Centring of(double[][] steps) {
    for (int place = 0; steps.length > 0 && place < steps[0].length; place++) {
      steps[2][place] = steps[2][place] == 0 ? 1 / steps[0][place] : steps[2][place];
    }
    return new Centring(steps);
  }

  boolean isNone() {
    return steps.length == 0;
  }

  double apply(int place, double x) {
    return isNone()
        ? x
        : (x * steps[0][place] - steps[1][place]) * steps[2][place] - steps[3][place];
  }

  /** To all the kept columns, in place. */
  void apply(double[] row) {
    if (!isNone()) {
      double[] factors = steps[0];
      double[] amounts = steps[1];
      double[] weights = steps[2];
      double[] rests = steps[3];
      for (int place = 0; place < row.length; place++) {
        row[place] = (row[place] * factors[place] - amounts[place]) * weights[place] - rests[place];
      }
    }
  }

  /** Whether the first step changes a zero. Its mean may then be far above its spread. */
  boolean isShifted(int place) {
    return !isNone() && steps[1][place] != 0;
  }

  double undo(int place, double z) {
    return isNone()
        ? z
        : ((z + steps[3][place]) / steps[2][place] + steps[1][place]) / steps[0][place];
  }

  double scale(int place) {
    return isNone() ? 1 : 1 / steps[0][place] / steps[2][place];
  }

  Centring withoutMeans() {
    return isNone()
        ? this
        : new Centring(
            new double[][] {
              steps[0], new double[steps[0].length], steps[2], new double[steps[0].length]
            });
  }

  Centring map(UnaryOperator<double[]> change) {
    return new Centring(Stream.of(steps).map(change).toArray(double[][]::new));
  }

  Centring serialize(Fields fields, int places) throws IOException {
    int count = fields.of("count", steps.length);
    double[][] all = fields.isReading() ? new double[count][places] : steps;
    fields.fill("steps", all, count, step -> places);
    return new Centring(all);
  }
}
