package dev.sigmax.io.array;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.file.Limits;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;

/**
 * Goes through the arrays of a MAT-file of version 5, and holds none of them. The library MFL takes
 * uint64 for signed, and can't read the sparse logical arrays that MATLAB writes.
 */
final class MatWalk {
  private static final int CELL = 1;
  private static final int STRUCT = 2;
  private static final int OBJECT = 3;
  private static final int CHAR = 4;
  private static final int SPARSE = 5;
  private static final int FUNCTION = 16;
  private static final int OPAQUE = 17;
  private static final int COMPLEX = 1 << 11;
  private static final int LOGICAL = 1 << 9;

  /**
   * Is told of each variable. The next elements of the array are its numbers, if it can be read.
   */
  @FunctionalInterface
  interface Visitor {
    void visit(MatVariable variable, MatElement array, boolean logical) throws IOException;
  }

  private MatWalk() {}

  static void through(InputFile file, Configuration hadoop, Visitor visitor) throws IOException {
    try (InputStream in = new BufferedInputStream(file.openUnpacked(hadoop), 1 << 16)) {
      MatElement all = MatElement.ofFile(in);
      for (MatElement stored = all.next(); stored != null; stored = all.next()) {
        Optional<MatElement> unpacked = stored.unpacked();
        MatElement array = unpacked.isPresent() ? unpacked.get().requireNext() : stored;
        visit(array, "", 0, visitor);
        // zlib checks its sum only at the very end.
        if (unpacked.isPresent() && array.wasUsed() && unpacked.get().next() != null) {
          throw MatElement.damaged();
        }
      }
    }
  }

  /** Only an array at the top has a name of its own. */
  private static void visit(MatElement array, String path, int depth, Visitor visitor)
      throws IOException {
    if (array.type != MatElement.ARRAY) {
      throw MatElement.damaged();
    }
    if (array.length == 0 || depth > Limits.DEPTH) {
      return;
    }
    int[] flags = array.requireNext().ints();
    int kind = flags[0] & 0xFF;
    int[] sides = kind == OPAQUE ? new int[] {1, 1} : array.requireNext().ints();
    String own = array.requireNext().text();
    String name = depth == 0 ? own : path;
    // The array without a name has the insides of the objects.
    if (name.isEmpty() || IntStream.of(sides).anyMatch(side -> side < 1)) {
      return;
    }
    switch (kind) {
      case CHAR, FUNCTION -> {}
      case OBJECT, OPAQUE -> visitObject(array, name, kind == OPAQUE, visitor);
      case CELL, STRUCT -> visitParts(array, name, kind == STRUCT, sides, depth, visitor);
      default ->
          visitor.visit(
              kind > OPAQUE
                  ? new MatVariable(
                      name,
                      true,
                      Fault.unsupported(
                          "an array of the class " + kind, "Save it as a plain matrix."))
                  : new MatVariable(
                      name, sides, (flags[0] & COMPLEX) != 0, kind == SPARSE ? flags[1] : -1),
              array,
              (flags[0] & LOGICAL) != 0);
    }
  }

  private static void visitObject(MatElement array, String name, boolean opaque, Visitor visitor)
      throws IOException {
    if (opaque) {
      array.requireNext();
    }
    String className = array.requireNext().text();
    if (!MatVariable.holdsNoNumbers(className)) {
      visitor.visit(new MatVariable(name, true, MatVariable.object(className)), array, false);
    }
  }

  /** Only the fields of a single struct can be named. */
  private static void visitParts(
      MatElement array, String name, boolean struct, int[] sides, int depth, Visitor visitor)
      throws IOException {
    int nameBytes = struct ? array.requireNext().ints()[0] : 0;
    String names = struct ? array.requireNext().text() : "";
    if (struct && IntStream.of(sides).allMatch(side -> side == 1)) {
      for (int at = 0; at < names.length(); at += nameBytes) {
        String field = names.substring(at, at + nameBytes).replaceFirst("(?s)\0.*", "");
        visit(array.requireNext(), name + "." + field, depth + 1, visitor);
      }
      return;
    }
    int[] most = {0};
    for (MatElement part = array.next(); part != null; part = array.next()) {
      visit(
          part,
          name,
          depth + 1,
          (inner, numbers, logical) -> most[0] = Math.max(most[0], inner.named().dimensions()));
    }
    if (most[0] > 0) {
      visitor.visit(new MatVariable(name, most[0] > 1, MatVariable.cells()), array, false);
    }
  }
}
