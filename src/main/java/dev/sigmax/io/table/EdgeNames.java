package dev.sigmax.io.table;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What the columns of an edge list are usually called. */
public final class EdgeNames {
  private static final String ID = "([_ .]?(id|name|node|index))?";
  private static final Pattern END =
      Pattern.compile(
          "(?i)(source|src|from|target|dst|dest|to|row|col|column|node|vertex|user|item|movie|gene|protein|head|tail|id)[_"
              + " .]?(id|name|node)?[_ .]?[12ab]?");
  private static final Pattern VALUE =
      Pattern.compile("(?i)w|weights?|val|value|data|rating|stars|score|count");
  private static final Pattern WEIGHT = Pattern.compile("(?i)(edge[_ ])?weights?");

  /** Whichever comes first, these say which end is which. */
  private static final Ends DIRECTED =
      new Ends("(source|src|from)" + ID, "(target|dst|dest|destination|to)" + ID);

  /** These keep the file's order. */
  private static final List<Ends> OTHERS =
      List.of(
          new Ends("row" + ID, "(col|column)" + ID),
          new Ends("(user|customer)" + ID, "(item|movie|product|book|song|track|artist)" + ID),
          new Ends("(node|vertex)[_ .]?[1a]", "(node|vertex)[_ .]?[2b]"));

  private record Ends(String first, String second) {
    /** If exactly one column has each name. */
    Optional<int[]> in(List<String> names) {
      int[] firsts = placesOf(Pattern.compile("(?i)" + first), names);
      int[] seconds = placesOf(Pattern.compile("(?i)" + second), names);
      return firsts.length == 1 && seconds.length == 1
          ? Optional.of(new int[] {firsts[0], seconds[0]})
          : Optional.empty();
    }
  }

  private EdgeNames() {}

  private static int[] placesOf(Pattern name, List<String> names) {
    return IntStream.range(0, names.size())
        .filter(col -> name.matcher(names.get(col)).matches())
        .toArray();
  }

  static boolean isOfEnd(String name) {
    return END.matcher(name).matches();
  }

  public static boolean isOfValues(String name) {
    return VALUE.matcher(name).matches() || WEIGHT.matcher(name).matches();
  }

  /** The places of the row's id and the column's, if the names tell. */
  public static Optional<int[]> ends(List<String> names) {
    return DIRECTED
        .in(names)
        .or(
            () ->
                OTHERS.stream()
                    .flatMap(ends -> ends.in(names).stream())
                    .findFirst()
                    .map(both -> IntStream.of(both).sorted().toArray()));
  }

  /** The places of the columns that are named like weights, the surest first. */
  public static IntStream values(List<String> names) {
    return IntStream.concat(
        IntStream.of(placesOf(WEIGHT, names)), IntStream.of(placesOf(VALUE, names)));
  }
}
