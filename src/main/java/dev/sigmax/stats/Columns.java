package dev.sigmax.stats;

import dev.sigmax.serial.Fields;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which columns a set of rows has.
 *
 * @param names one for each, or none
 * @param first the number of the first, where they have no names
 * @param implicit whether the input lists only entries, so that a column which it lacks holds zeros
 */
public record Columns(List<String> names, int count, int first, boolean implicit) {
  public static Columns unnamed(int count) {
    return new Columns(List.of(), count, 1, false);
  }

  public String nameOf(int col) {
    return names.isEmpty() ? "column " + (col + first) : names.get(col);
  }

  /** Whether they are matched with the other's by name or id, and not by position. */
  boolean goByName(Columns other) {
    return !names.isEmpty() && !other.names.isEmpty();
  }

  /** Whether it can be told which of them are the other's. */
  public boolean canMatch(Columns other) {
    return goByName(other)
        || count == other.count
        || (implicit && other.implicit && names.isEmpty() && other.names.isEmpty());
  }

  /** For each, its place among the other's, or −1. Those of one name are taken in turn. */
  public int[] placesIn(Columns other) {
    if (!goByName(other) || names.equals(other.names)) {
      int offset = implicit && other.implicit ? first - other.first : 0;
      return IntStream.range(offset, offset + count)
          .map(place -> place < other.count ? place : -1)
          .toArray();
    }
    Map<String, Integer> places = new HashMap<>();
    int[] later = new int[other.count];
    for (int place = other.count - 1; place >= 0; place--) {
      later[place] = Objects.requireNonNullElse(places.put(other.names.get(place), place), -1);
    }
    int[] found = new int[count];
    for (int col = 0; col < count; col++) {
      found[col] = places.getOrDefault(names.get(col), -1);
      if (found[col] >= 0) {
        places.put(names.get(col), later[found[col]]);
      }
    }
    return found;
  }

  /** Those that the other lacks. */
  public IntStream notIn(Columns other) {
    int[] places = placesIn(other);
    return IntStream.range(0, count).filter(col -> places[col] < 0);
  }

  /**
   * Those on which both sets are known: all of either if both are implicit, and else the common
   * ones.
   */
  public Columns with(Columns other) {
    boolean both = implicit && other.implicit;
    if (!goByName(other)) {
      int least = Math.min(first, other.first);
      return both && names.isEmpty() && other.names.isEmpty()
          ? new Columns(
              names, Math.max(first + count, other.first + other.count) - least, least, true)
          : new Columns(names.isEmpty() ? other.names : names, count, first, false);
    }
    List<String> all =
        both
            ? Stream.concat(names.stream(), other.notIn(this).mapToObj(other.names::get)).toList()
            : IntStream.of(other.placesIn(this))
                .filter(place -> place >= 0)
                .sorted()
                .mapToObj(names::get)
                .toList();
    return new Columns(all, all.size(), first, both);
  }

  Columns serialize(Fields fields) throws IOException {
    return new Columns(
        fields.packed("names", names),
        fields.of("count", count),
        fields.of("first", first),
        fields.of("implicit", implicit));
  }
}
