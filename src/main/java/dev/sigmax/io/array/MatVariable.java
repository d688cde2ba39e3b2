package dev.sigmax.io.array;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.scan.NamedArray;
import dev.sigmax.message.Text;
import java.io.Serializable;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A variable of a MAT-file that holds numbers. A struct's field has a name such as Problem.A. */
final class MatVariable implements Serializable {
  private static final long serialVersionUID = 1;

  /** The classes of text, labels, times and functions. */
  private static final Pattern NO_NUMBERS =
      Pattern.compile(
          "char|string|categorical|datetime|duration|calendarDuration|function_handle|FileWrapper__");

  final String name;
  final int[] sides;
  final boolean sparse;

  /** The numbers in an element. */
  final int parts;

  /** Those that are stored. */
  final double entries;

  /** Why it can't be read. It still counts when one is chosen. */
  final @Nullable Fault obstacle;

  /** A dense one has −1 nonzeros. */
  MatVariable(String name, int[] sides, boolean complex, int nonzeros) {
    this(name, sides, complex, nonzeros, null);
  }

  MatVariable(String name, boolean matrix, Fault obstacle) {
    this(name, new int[] {2, matrix ? 2 : 1}, false, -1, obstacle);
  }

  private MatVariable(
      String name, int[] sides, boolean complex, int nonzeros, @Nullable Fault obstacle) {
    this.name = name;
    this.sides = sides;
    this.sparse = nonzeros >= 0;
    this.parts = complex ? 2 : 1;
    this.entries = sparse ? nonzeros : sides[0] * cols();
    this.obstacle = obstacle;
  }

  double cols() {
    return IntStream.of(sides).skip(1).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  NamedArray named() {
    return new NamedArray(name, dimensions(IntStream.of(sides).asLongStream().toArray()));
  }

  /** MATLAB gives a vector two sides too. */
  static int dimensions(long[] sides) {
    return LongStream.of(sides).filter(side -> side > 1).count() < 2 ? 1 : sides.length;
  }

  static boolean holdsNoNumbers(String className) {
    return NO_NUMBERS.matcher(className).matches();
  }

  static Fault object(String className) {
    return Fault.unsupported(
        "an object of MATLAB's class " + Text.quote(className),
        "Save its numbers as a plain matrix, with table2array or the like.");
  }

  static Fault cells() {
    return Fault.unsupported(
        "a cell array or an array of structs", "Save the matrix as a variable of its own.");
  }
}
