package dev.sigmax.model;

import dev.sigmax.serial.Fields;
import java.io.IOException;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What a matrix's columns are called.
 *
 * @param names of the fields, or the ids; none where the columns have only their positions
 * @param lengths for each field, that of its vectors, or 0 for a single number; none for ids
 */
public record Labels(List<String> names, int[] lengths) {
  public static final Labels NONE = new Labels(List.of(), new int[0]);

  /** Up to here a header may have names such as x[2] with others between them. */
  private static final int MOST_CHECKED = 1 << 12;

  public static Labels ofIds(List<String> ids) {
    return new Labels(ids, new int[0]);
  }

  /**
   * From a name for each column, in which x[0], x[1] and so on are one field. It looks at few of a
   * long vector's.
   */
  public static Labels ofFields(List<String> columns) {
    List<String> names = new ArrayList<>();
    IntStream.Builder lengths = IntStream.builder();
    for (int col = 0; col < columns.size(); ) {
      String name = columns.get(col);
      String field = name.endsWith("[0]") ? name.substring(0, name.length() - 3) : name;
      int length = field.equals(name) ? 0 : lengthAt(columns, col, field);
      names.add(field);
      lengths.add(length);
      col += Math.max(1, length);
    }
    return new Labels(names, lengths.build().toArray());
  }

  private static int lengthAt(List<String> columns, int first, String field) {
    int low = 1;
    for (int high = columns.size() - first; low < high; ) {
      int tried = low < MOST_CHECKED ? low + 1 : (low + high + 1) >>> 1;
      boolean belongs = columns.get(first + tried - 1).equals(field + "[" + (tried - 1) + "]");
      low = belongs ? tried : low;
      high = belongs ? high : tried - 1;
    }
    return low;
  }

  public boolean areIds() {
    return lengths.length < names.size();
  }

  /** The columns that a name stands for. */
  public int width(int which) {
    return areIds() ? 1 : Math.max(1, lengths[which]);
  }

  /** Each name's first column, and then the number of columns. */
  public int[] starts() {
    int[] starts = new int[names.size() + 1];
    for (int k = 0; k < names.size(); k++) {
      starts[k + 1] = starts[k] + width(k);
    }
    return starts;
  }

  /** A name for each column, made on demand. */
  public List<String> columns() {
    if (IntStream.of(lengths).allMatch(length -> length == 0)) {
      return names;
    }
    int[] starts = starts();
    return new AbstractList<>() {
      @Override
      public String get(int col) {
        int field = Math.abs(Arrays.binarySearch(starts, Objects.checkIndex(col, size())) + 1) - 1;
        return names.get(field) + (lengths[field] == 0 ? "" : "[" + (col - starts[field]) + "]");
      }

      @Override
      public int size() {
        return starts[names.size()];
      }
    };
  }

  Labels serialize(Fields fields) throws IOException {
    return new Labels(
        fields.packed("names", names),
        DoubleStream.of(fields.of("lengths", IntStream.of(lengths).asDoubleStream().toArray()))
            .mapToInt(length -> (int) length)
            .toArray());
  }
}
