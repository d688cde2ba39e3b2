package dev.sigmax.io.scan;

import dev.sigmax.matrix.Refusal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What the user should know about how an input was understood. */
public final class Notes {
  private static final int SHOWN_NAMES = 8;
  private static final Pattern ID =
      Pattern.compile(
          "(?i:(.*[_ .-])?(id|uid|uuid)|id[_ .-].*|index|idx|key|row[_ .]?(no|num|number|names?)"
              + "|unnamed: 0|date|time|timestamp)|.*[a-z](Id|ID)");

  /** Each sentence, with the inputs that it is true of. */
  private final Map<String, Set<String>> notices = new LinkedHashMap<>();

  private final Set<String> leftOut = new LinkedHashSet<>();
  private OptionalInt labelColumn = OptionalInt.empty();

  private final Secrets secrets;
  private final List<String> repeated = new ArrayList<>();
  private boolean resumed;
  private boolean surveyed;

  public Notes() {
    this(new Secrets(List.of(), Map.of()));
  }

  Notes(Secrets secrets) {
    this.secrets = secrets;
  }

  /** A notice that work was taken from a checkpoint. */
  public void resumed(String checkpoint, String text) {
    resumed = true;
    notice(checkpoint, text);
  }

  /** Takes over whole notices, and columns left out, from an earlier reading. */
  public void repeat(List<String> sentences, List<String> columns) {
    repeated.addAll(sentences);
    leftOut.addAll(columns);
  }

  /** For a format whose files say nothing of the width, or of which ids are columns. */
  public void markColumnsAsSurveyed() {
    surveyed = true;
  }

  public boolean columnsDependOnAllRows() {
    return surveyed;
  }

  public boolean wasResumed() {
    return resumed;
  }

  public void notice(String input, String text) {
    notices.computeIfAbsent(text, key -> new LinkedHashSet<>()).add(input);
  }

  /** Records columns that the user did not ask to leave out. The reason follows "since". */
  public void leaveOut(String input, List<String> columns, String reason) {
    if (!columns.isEmpty()) {
      leftOut.addAll(columns);
      notice(
          input,
          (columns.size() == 1
                  ? "column " + listed(columns) + " was"
                  : "columns " + listed(columns) + " were")
              + " left out, since "
              + reason
              + ".");
    }
  }

  /** Warns of those among the matrix's columns whose names suggest that they measure nothing. */
  public void warnOfIds(String input, List<String> columns) {
    List<String> ids =
        columns.stream().filter(name -> name.length() < 100 && ID.matcher(name).matches()).toList();
    if (!ids.isEmpty()) {
      notice(
          input,
          listed(ids)
              + (ids.size() == 1
                  ? " is named like an id or a time"
                  : " are named like ids or times")
              + ", but counted as data. If that is wrong, use --drop.");
    }
  }

  /** The first few names, quoted unless they are positions. */
  public static String listed(List<String> names) {
    return names.stream()
            .limit(SHOWN_NAMES)
            .map(name -> name.matches("[0-9]{1,9}") ? name : Fault.quote(name))
            .collect(Collectors.joining(", "))
        + (names.size() > SHOWN_NAMES ? " and " + (names.size() - SHOWN_NAMES) + " more" : "");
  }

  public List<String> notices() {
    List<String> sentences = new ArrayList<>(repeated);
    notices.forEach(
        (text, inputs) ->
            sentences.add(
                inputs.iterator().next()
                    + (inputs.size() > 1 ? " and " + (inputs.size() - 1) + " more" : "")
                    + ": "
                    + text));
    return sentences.stream().map(secrets::hide).toList();
  }

  /** By name, or by position where there is none. */
  public List<String> leftOut() {
    return List.copyOf(leftOut);
  }

  /** Records which of the matrix's columns, from 0, holds the labels. */
  public void labelsAt(String input, int column) {
    if (labelColumn.orElse(column) != column) {
      throw new Refusal(
          input
              + ": the labels are in another column than before. Give all inputs the same"
              + " columns.");
    }
    labelColumn = OptionalInt.of(column);
  }

  public OptionalInt labelColumn() {
    return labelColumn;
  }
}
