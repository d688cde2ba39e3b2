package dev.sigmax.io.sparse;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.table.Times;
import dev.sigmax.message.Text;
import dev.sigmax.source.Notes;
import java.util.List;
import java.util.regex.Pattern;

/**
 * What is said when the columns of triplets are taken by their places, and the user has named none.
 */
public final class TripletColumns {
  private static final Pattern VALUE_NAME =
      Pattern.compile("(?i)w|weight|val|value|data|rating|stars|score|count");

  private TripletColumns() {}

  /** Whether a column of values, and not of ids, is often called so. */
  public static boolean namesValues(String column) {
    return VALUE_NAME.matcher(column).matches();
  }

  static Fault valuesAsIds() {
    return new Fault(
        "by its name it holds values, but by its place ids.",
        "Give the order with {columns ROW,COLUMN,VALUE}.");
  }

  public static void leaveOut(String input, List<String> unused, Notes notes) {
    notes.leaveOut(
        input,
        unused,
        Text.of("triplets are only a row, a column and a value; choose those with {columns}"));
  }

  /**
   * Says that the third column gave the weights, unless nothing speaks against that.
   *
   * @param name empty if it has none
   * @param times whether its values look like times
   */
  public static void noteWeights(String input, String name, boolean times, Notes notes) {
    boolean timed = times || Times.areNamed(name);
    if (timed || (!name.isEmpty() && !namesValues(name))) {
      notes.notice(
          input,
          "column %s%s was read as the weights. To give each edge the weight 1, name only its two"
              + " ends with {columns}.",
          name.isEmpty() ? "3" : Text.quote(name),
          timed ? " looks like times, but" : "");
    }
  }
}
