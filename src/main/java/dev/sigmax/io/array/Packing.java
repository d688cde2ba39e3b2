package dev.sigmax.io.array;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.hdf.HdfAttributes;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * From stored numbers to those that are meant, by the attributes of NetCDF and the CF conventions:
 * the sign, then the marks and the range for missing ones, and then the scale and the offset.
 */
final class Packing {
  /**
   * What NetCDF puts where nothing was written. Bytes have none, since they need all their values.
   */
  private static final Map<ElementType, Double> DEFAULT_FILLS =
      Map.of(
          ElementType.F8, 0x1.ep122,
          ElementType.F4, 0x1.ep122,
          ElementType.I2, -32767.0,
          ElementType.U2, 65535.0,
          ElementType.I4, -2147483647.0,
          ElementType.U4, 4294967295.0,
          ElementType.I8, -0x1p63,
          ElementType.U8, 0x1p64);

  /** Other conventions have these, and don't agree on what they mean. */
  private static final List<String> FOREIGN =
      List.of(
          "scale Scale ScaleFactor Scale_Factor SCALE_FACTOR scaling_factor Slope slope gain Intercept Offset offset FillValue Fill_Value fill_value MissingValue CodeMissingValue nodata NoData _NoData"
              .split(" "));

  /**
   * Those of the dataset's attributes that were not applied, though they may change its numbers.
   */
  final List<String> ignored;

  private final ElementType stored;
  private final ElementType type;
  private final double scale;
  private final double offset;
  private final double[] marks;
  private final double least;
  private final double greatest;

  /** Whether the range is of the scaled numbers, as a real one for packed integers must be. */
  private final boolean rangeIsScaled;

  Packing(ElementType stored, HdfAttributes attributes, boolean netcdf) throws Fault {
    this.stored = stored;
    String unsigned = attributes.text("_Unsigned").toLowerCase(Locale.ROOT);
    this.type =
        stored.isInteger() && unsigned.matches("true|false")
            ? ElementType.valueOf((unsigned.equals("true") ? "U" : "I") + stored.bytes)
            : stored;
    this.scale = single(attributes, "scale_factor", 1);
    this.offset = single(attributes, "add_offset", 0);
    this.ignored = FOREIGN.stream().filter(attributes::has).toList();
    double[] fills = attributes.numbers("_FillValue");
    this.marks =
        DoubleStream.concat(
                fills.length == 0 && netcdf
                    ? Stream.ofNullable(DEFAULT_FILLS.get(stored)).mapToDouble(fill -> fill)
                    : DoubleStream.of(fills),
                DoubleStream.of(attributes.numbers("missing_value")))
            .map(this::asStored)
            .filter(mark -> !Double.isNaN(mark))
            .toArray();
    this.rangeIsScaled =
        stored.isInteger()
            && isScaled()
            && Stream.of("valid_range", "valid_min", "valid_max").anyMatch(attributes::isReal);
    double[] range = attributes.numbers("valid_range");
    this.least = limit(range.length == 2 ? range[0] : single(attributes, "valid_min", Double.NaN));
    this.greatest =
        limit(range.length == 2 ? range[1] : single(attributes, "valid_max", Double.NaN));
  }

  private static double single(HdfAttributes attributes, String name, double otherwise)
      throws Fault {
    double[] numbers = attributes.numbers(name);
    if (numbers.length > 1) {
      throw Fault.unsupported("several numbers as its " + name, "Apply them, and save the result.");
    }
    return numbers.length == 0 ? otherwise : numbers[0];
  }

  /** An attribute may have a wider type than its dataset, or the other sign. */
  private double asStored(double value) {
    double span = Math.scalb(1.0, Byte.SIZE * type.bytes);
    if (type == stored) {
      return type == ElementType.F4 ? (float) value : value;
    }
    return type.name().startsWith("U")
        ? value + (value < 0 ? span : 0)
        : value - (value >= span / 2 ? span : 0);
  }

  private double limit(double value) {
    return rangeIsScaled ? value : asStored(value);
  }

  boolean isScaled() {
    return scale != 1 || offset != 0;
  }

  /** Whether some stored numbers stand for missing ones. */
  boolean hasMarks() {
    return marks.length > 0 || !Double.isNaN(least) || !Double.isNaN(greatest);
  }

  double[] decode(ByteBuffer bytes, int count) throws Fault {
    double[] numbers = new double[count];
    type.decode(bytes, count, numbers, 0);
    if (isScaled() || hasMarks()) {
      Arrays.setAll(numbers, k -> meant(numbers[k]));
    }
    return numbers;
  }

  private double meant(double number) {
    for (double mark : marks) {
      if (number == mark) {
        return Double.NaN;
      }
    }
    double scaled = number * scale + offset;
    // A number at the edge of a scaled range was rounded to the nearest step.
    double slack = rangeIsScaled ? Math.abs(scale) / 2 : 0;
    double judged = rangeIsScaled ? scaled : number;
    return judged < least - slack || judged > greatest + slack ? Double.NaN : scaled;
  }
}
