package dev.sigmax.io.arrow;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.frame.Unread;
import dev.sigmax.message.Text;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.MetadataVersion;
import org.apache.arrow.flatbuf.Type;
import org.apache.arrow.flatbuf.Union;
import org.apache.arrow.flatbuf.UnionMode;
import org.jspecify.annotations.Nullable;

/**
 * Every type of Arrow's format 1.5, by its code: the room that it takes in a batch, and what it
 * hides.
 */
final class ArrowTypes {
  /** These are newer than the Arrow of Spark 3.5. */
  static final int LIST_VIEW = 25;

  static final int LARGE_LIST_VIEW = 26;
  private static final int RUN_END_ENCODED = 22;
  private static final int BINARY_VIEW = 23;
  private static final int TEXT_VIEW = 24;

  /**
   * A type's own buffers. A union has one more if it is dense, and a view as many as its batch
   * says.
   */
  private static final int[] BUFFERS = {
    0, 0, 2, 2, 3, 3, 2, 2, 2, 2, 2, 2, 2, 1, 1, 2, 1, 2, 2, 3, 3, 2, 0, 2, 2, 3, 3
  };

  private ArrowTypes() {}

  /** What comes before a column in each batch. */
  static final class Place {
    int nodes;
    int buffers;
    int views;
    private final short version;

    Place(short version) {
      this.version = version;
    }

    void pass(Field field) throws Fault {
      int type = field.dictionary() == null ? field.typeType() : Type.Int;
      if (type < Type.Null || type >= BUFFERS.length) {
        throw Fault.unsupported(
                "a type that is newer than Arrow's format 1.5",
                "Write the file without that column.")
            .at("column " + Text.quote(String.valueOf(field.name())));
      }
      nodes++;
      buffers += BUFFERS[type];
      views += type == BINARY_VIEW || type == TEXT_VIEW ? 1 : 0;
      buffers +=
          type == Type.Union && ((Union) field.type(new Union())).mode() == UnionMode.Dense ? 1 : 0;
      // Before version 5, these too had bits that say which values are there.
      buffers +=
          version < MetadataVersion.V5 && (type == Type.Union || type == RUN_END_ENCODED) ? 1 : 0;
      for (int k = 0; field.dictionary() == null && k < field.childrenLength(); k++) {
        pass(field.children(k));
      }
    }
  }

  static boolean isList(int type) {
    return switch (type) {
      case Type.List, Type.LargeList, Type.FixedSizeList, LIST_VIEW, LARGE_LIST_VIEW -> true;
      default -> false;
    };
  }

  /** For a column that is not read. */
  static @Nullable Unread unread(String column, Field field) {
    if (field.typeType() == RUN_END_ENCODED && field.childrenLength() == 2) {
      return unread(column, field.children(1)) == null
          ? null
          : new Unread("numbers in a run-end encoding", true);
    }
    Unread inside = Unread.worst(leaves(column, field, 0, false));
    return inside != null && field.typeType() == Type.Union
        ? new Unread("numbers in a union", true)
        : inside;
  }

  private static Stream<Optional<Unread>> leaves(
      String column, Field field, int lists, boolean element) {
    boolean list = isList(field.typeType());
    if (field.childrenLength() > 0) {
      int inner = lists + (list || field.typeType() == Type.Map ? 1 : 0);
      return IntStream.range(0, field.childrenLength())
          .boxed()
          .flatMap(k -> leaves(column, field.children(k), inner, list));
    }
    Unread.Leaf leaf =
        switch (field.typeType()) {
          case Type.FloatingPoint, Type.Decimal -> Unread.Leaf.REAL;
          case Type.Int -> Unread.Leaf.WHOLE;
          case Type.Bool -> Unread.Leaf.TRUTH;
          case Type.Binary, Type.LargeBinary, Type.FixedSizeBinary, BINARY_VIEW ->
              Unread.Leaf.BYTES;
          case Type.Utf8, Type.LargeUtf8, TEXT_VIEW -> Unread.Leaf.TEXT;
          default -> Unread.Leaf.OTHER;
        };
    return Stream.of(Unread.of(column, leaf, lists, element));
  }
}
