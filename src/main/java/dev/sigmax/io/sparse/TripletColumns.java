package dev.sigmax.io.sparse;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.table.EdgeNames;
import dev.sigmax.io.table.Times;
import dev.sigmax.message.Text;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.source.Notes;
import dev.sigmax.source.Reading;
import dev.sigmax.source.Selection;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Which of an input's columns hold the row's id, the column's id, the value and the edge's type.
 */
public final class TripletColumns implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MOST_EDGE_COLUMNS = 6;

  /** What an input shows of its columns, by their places. */
  public interface Evidence {
    /** Whether it can't be the values, since it holds text, an index or the like. */
    boolean isNoValue(int col);

    /** Its first cell. */
    String first(int col);

    default boolean looksLikeTimes(int col) {
      return false;
    }

    /** Whether the first column only names the lines. */
    default boolean hasRowNames() {
      return false;
    }
  }

  /** Of the two ids, and of the value if there is one. */
  public final int[] places;

  /** Gephi's column Type, or −1; and whether it calls the first edge undirected. */
  public final int type;

  public final boolean typedUndirected;

  private final transient String input;
  private final transient List<String> names;
  private final transient Evidence evidence;
  private final transient int[] listed;
  private final transient boolean chosen;

  /** There may be no names. */
  public TripletColumns(
      String input, List<String> names, int width, Evidence evidence, Reading reading) {
    this.input = input;
    this.names = names;
    this.evidence = evidence;
    this.listed = Selection.inOrder(input, names, width, reading);
    this.chosen = !reading.options().get(ReadOptions.COLUMNS).isEmpty();
    this.places = chosen ? Arrays.copyOf(listed, Math.min(3, listed.length)) : byNamesOrPlaces();
    Selection kept = new Selection(input, names, width, reading);
    this.type =
        IntStream.range(0, names.size())
            .filter(
                col ->
                    names.get(col).equalsIgnoreCase("type") && !isUsed(col) && !kept.isDropped(col))
            .filter(
                col ->
                    !reading.options().get(ReadOptions.UNDIRECTED)
                        && evidence.first(col).matches("(?i)(un)?directed|mutual"))
            .findFirst()
            .orElse(-1);
    this.typedUndirected = type >= 0 && !evidence.first(type).equalsIgnoreCase("directed");
  }

  private int[] byNamesOrPlaces() {
    List<String> shown = IntStream.of(listed).mapToObj(this::nameOf).toList();
    int first = evidence.hasRowNames() && listed[0] == 0 ? 1 : 0;
    int[] ends =
        EdgeNames.ends(shown)
            .orElseGet(() -> IntStream.range(first, Math.min(listed.length, first + 2)).toArray());
    int after = IntStream.of(ends).max().orElse(0) + 1;
    IntStream next =
        IntStream.range(after, Math.min(listed.length, after + 1))
            .filter(k -> !shown.get(k).matches("(?i)id|label"));
    IntStream value =
        IntStream.concat(EdgeNames.values(shown), next)
            .filter(
                k ->
                    IntStream.of(ends).noneMatch(end -> end == k) && !evidence.isNoValue(listed[k]))
            .limit(1);
    return IntStream.concat(IntStream.of(ends), value).map(k -> listed[k]).toArray();
  }

  private String nameOf(int col) {
    return col < names.size() && !names.get(col).isEmpty()
        ? names.get(col)
        : Integer.toString(col + 1);
  }

  private boolean isUsed(int col) {
    return IntStream.of(places).anyMatch(place -> place == col);
  }

  public boolean isWeighted() {
    return places.length == 3;
  }

  /** Refuses what can't be triplets, and tells the user what was guessed. */
  public void confirm(Notes notes) {
    if (places.length < 2) {
      throw new Fault(
              "triplets need a row and a column on each line.",
              "Check {format}, {separator} and {columns}.")
          .in(input);
    }
    for (int k = 0; k < 2 && !chosen; k++) {
      if (EdgeNames.isOfValues(nameOf(places[k]))) {
        throw new Fault(
                "by its name it holds values, but by its place ids.",
                "Give the order with {columns ROW,COLUMN,VALUE}.")
            .at("column " + Text.quote(nameOf(places[k])))
            .in(input);
      }
    }
    List<String> unused =
        IntStream.of(listed)
            .filter(col -> !isUsed(col) && col != type)
            .mapToObj(this::nameOf)
            .toList();
    Text why =
        Text.of("triplets are only a row, a column and a value; choose those with {columns}");
    if (EdgeNames.ends(names).isPresent()
        && isWeighted()
        && EdgeNames.isOfValues(nameOf(places[2]))) {
      notes.leaveOutAsStated(input, unused, why);
    } else {
      notes.leaveOut(input, unused, why);
    }
    if (typedUndirected) {
      notes.notice(
          input, "its column Type says that the edges are undirected, so each was mirrored.");
    }
    if (!chosen && isWeighted()) {
      warnOfGuesses(notes);
    }
  }

  private void warnOfGuesses(Notes notes) {
    for (int k = 0; k < places.length; k++) {
      String column = "column " + Text.listed(List.of(nameOf(places[k])));
      boolean timed = evidence.looksLikeTimes(places[k]) || Times.areNamed(nameOf(places[k]));
      if (k < 2 && timed) {
        notes.warn(
            input,
            "%s looks like times, but was read as ids. If that is wrong, choose the columns with"
                + " {columns}.",
            column);
      } else if (k == 2
          && (timed
              || !(EdgeNames.isOfValues(nameOf(places[k]))
                  || nameOf(places[k]).matches("[0-9]+")))) {
        notes.warn(
            input,
            "%s%s was read as the weights. To give each edge the weight 1, use {columns %s,%s}.",
            column,
            timed ? " looks like times, but" : "",
            argument(places[0]),
            argument(places[1]));
      }
    }
  }

  /** In a form that needs no quotes in a command. */
  private String argument(int col) {
    return nameOf(col).matches("[\\p{L}\\w.]{1,40}") ? nameOf(col) : Integer.toString(col + 1);
  }

  /** Checks a cell of the column Type. */
  public void requireSameType(String cell) throws Fault {
    if (!(typedUndirected
        ? cell.equalsIgnoreCase("undirected") || cell.equalsIgnoreCase("mutual")
        : cell.equalsIgnoreCase("directed"))) {
      throw new Fault(
          "this edge's Type is "
              + Text.quote(cell)
              + ", and the first is "
              + (typedUndirected ? "undirected." : "directed."),
          "Give all one type; or mirror all with {undirected}, or none with {drop Type}.");
    }
  }

  /** For rows of single values that are read as a table. */
  public static void warnIfEdges(String input, List<String> columns, Notes notes) {
    boolean rated =
        columns.size() >= 3
            && columns.stream().limit(2).allMatch(Notes::namesIds)
            && EdgeNames.values(columns).findAny().isPresent();
    if (columns.size() <= MOST_EDGE_COLUMNS && (rated || EdgeNames.ends(columns).isPresent())) {
      notes.warn(
          input,
          "the columns %s look like ids with their values, as in ratings or edges, but were read as"
              + " a table. For the matrix with a row and a column for each id, use {format"
              + " triplets}.",
          Text.listed(columns));
    }
  }
}
