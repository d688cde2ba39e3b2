package dev.sigmax.io.table;

import dev.sigmax.message.Text;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Signs that a table lists the edges of a graph, and that a column holds times. */
final class EdgeLists {
  private static final Pattern ENDPOINT =
      Pattern.compile(
          "(?i)(source|src|from|target|dst|dest|to|row|col|node|vertex|user|item|movie).*|[uvij]|.*id[12]?");

  private EdgeLists() {}

  /** The first few columns that hold times, by their names or by all their values. */
  static BitSet timeColumns(List<SampleRow> data, List<String> names) {
    BitSet times = new BitSet();
    for (int col = 0; col < SampleRow.LEADING; col++) {
      int own = col;
      boolean named = col < names.size() && Times.areNamed(names.get(col));
      // An id may well be near 2000, so years count only after the two ids.
      times.set(
          col,
          named
              || Times.areAll(
                  data.stream().mapToDouble(row -> row.leading[own]).toArray(), col >= 2));
    }
    return times;
  }

  /** What to tell a user who reads this as a table. */
  static Optional<Text> warning(
      List<SampleRow> data, int width, List<String> header, BitSet times) {
    boolean timed = times.nextSetBit(2) >= 0;
    boolean numbered = data.stream().allMatch(row -> row.ids[0] >= 0 && row.ids[1] >= 0);
    boolean named = data.stream().anyMatch(row -> row.words.get(0) && row.words.get(1));
    boolean narrow = width >= 2 && width <= (timed ? 5 : 4);
    boolean endpoints =
        header.isEmpty()
            ? hasEndpoints(data, width, timed)
            : header.stream().limit(2).allMatch(ENDPOINT.asMatchPredicate());
    boolean edges = named ? endpoints || sharesNames(data) : numbered && endpoints;
    if (!narrow || !edges) {
      return Optional.empty();
    }
    return Optional.of(
        Text.of(
            "this looks like an edge list"
                + (timed ? " with times" : "")
                + ", but was read as a table. For the matrix of the graph, "
                + "use {format triplets}"
                + (times.get(2) ? "{columns 1,2}" : "")
                + ", with {undirected} if each edge is listed one way."));
  }

  /** Ids that come again, but never as the same pair unless at another time. */
  private static boolean hasEndpoints(List<SampleRow> data, int width, boolean timed) {
    int leastRows = width < 4 || timed ? 3 : 20;
    long pairs = data.stream().map(row -> List.of(row.labels)).distinct().count();
    long ids = data.stream().flatMap(row -> Stream.of(row.labels)).distinct().count();
    return data.size() >= leastRows
        && (timed || pairs >= 0.9 * data.size())
        && ids <= 1.5 * data.size();
  }

  /** Whether the first two columns draw on the same names, in different rows. */
  private static boolean sharesNames(List<SampleRow> data) {
    List<SampleRow> edges =
        data.stream().filter(row -> !row.labels[0].equals(row.labels[1])).toList();
    Set<String> sources = edges.stream().map(row -> row.labels[0]).collect(Collectors.toSet());
    return 10 * edges.stream().filter(row -> sources.contains(row.labels[1])).count() > data.size();
  }
}
