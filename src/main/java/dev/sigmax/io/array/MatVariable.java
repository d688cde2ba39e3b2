package dev.sigmax.io.array;

import dev.sigmax.io.scan.NamedArray;
import java.io.Serializable;
import java.util.stream.IntStream;

/** An array of numbers in a MAT-file. A struct's field has a name such as Problem.A. */
final class MatVariable implements Serializable {
  private static final long serialVersionUID = 1;

  final String name;
  final int[] sides;
  final boolean sparse;

  /** The numbers in an element. */
  final int parts;

  /** Those that are stored. */
  final double entries;

  /** A dense one has −1 nonzeros. */
  MatVariable(String name, int[] sides, boolean complex, int nonzeros) {
    this.name = name;
    this.sides = sides;
    this.sparse = nonzeros >= 0;
    this.parts = complex ? 2 : 1;
    this.entries = sparse ? nonzeros : sides[0] * cols();
  }

  double cols() {
    return IntStream.of(sides).skip(1).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  NamedArray named() {
    return new NamedArray(
        name, IntStream.of(sides).filter(side -> side > 1).count() < 2 ? 1 : sides.length);
  }
}
