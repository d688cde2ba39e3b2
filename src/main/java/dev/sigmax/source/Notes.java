package dev.sigmax.source;

import dev.sigmax.Missing;
import dev.sigmax.matrix.Description;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Secrets;
import dev.sigmax.message.Text;
import dev.sigmax.message.Wording;
import dev.sigmax.model.Preparation;
import dev.sigmax.model.Provenance;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What was found while an input was read, and what the user should know about it. */
public final class Notes {
  private static final Pattern ID =
      Pattern.compile(
          "(?i:(.*[_ .-])?(id|uid|uuid)|id[_ .-].*|index|idx|key|row[_ .]?(no|num|number|names?)"
              + "|unnamed: 0|date|time|timestamp)|.*[a-z](Id|ID)");

  /** Whether work was taken from a checkpoint. */
  public boolean resumed;

  /** For a format whose files say nothing of the width, or of which ids are columns. */
  public boolean columnsDependOnAllRows;

  /** Whether the input says so, or its triplets each have a mirror image. */
  public boolean symmetric;

  /** The nonzeros of a complex matrix, which its real form doesn't show. */
  public long complexEntries;

  /** What was done to the rows before any centring. */
  public Preparation preparation = Preparation.of(Missing.ERROR);

  public Provenance provenance = Provenance.NONE;

  /** The columns whose cells go beside the rows. */
  private List<CopiedColumn> copied = List.of();

  private final Set<Map.Entry<String, Text>> notices = new LinkedHashSet<>();
  private final Set<Map.Entry<String, Text>> warnings = new LinkedHashSet<>();
  private final Set<String> leftOut = new LinkedHashSet<>();
  private final List<String> repeated = new ArrayList<>();
  private final Secrets secrets;
  private OptionalInt labelColumn = OptionalInt.empty();

  public Notes() {
    this(new Secrets(List.of(), Map.of()));
  }

  public Notes(Secrets secrets) {
    this.secrets = secrets;
  }

  /** Takes over whole notices, and columns left out, from an earlier reading. */
  public void repeat(List<String> sentences, List<String> columns) {
    repeated.addAll(sentences);
    leftOut.addAll(columns);
  }

  /**
   * Says what the user asked for, or what the input itself states. As {@link Text#of} takes them.
   */
  public void notice(String input, String template, Object... arguments) {
    notices.add(Map.entry(input, Text.of(template, arguments)));
  }

  /** A notice that the matrix may not be the one that was meant. */
  public void warn(String input, String template, Object... arguments) {
    notice(input, template, arguments);
    warnings.add(Map.entry(input, Text.of(template, arguments)));
  }

  /** Refuses for the first warning, if the options say so. */
  public void requireCertain(Options options) {
    if (options.get(ReadOptions.STRICT) && !warnings.isEmpty()) {
      Map.Entry<String, Text> first = warnings.iterator().next();
      throw new Refusal(
          first.getKey(),
          Text.of(": %s", first.getValue()),
          Text.of(
              "With {strict}, such a doubt%s ends the run. Settle it by an option or in the input.",
              warnings.size() == 1 ? "" : ", of which there are " + warnings.size() + ","));
    }
  }

  /** Warns of columns that the user did not ask to leave out. The reason follows "since". */
  public void leaveOut(String input, List<String> columns, Object reason) {
    if (!columns.isEmpty()) {
      leftOut.addAll(columns);
      warn(input, "%s", sentenceOn(columns, reason));
    }
  }

  /** The same, where the input itself says that they are no data. */
  public void leaveOutAsStated(String input, List<String> columns, Object reason) {
    if (!columns.isEmpty()) {
      leftOut.addAll(columns);
      notice(input, "%s", sentenceOn(columns, reason));
    }
  }

  private static Text sentenceOn(List<String> columns, Object reason) {
    return Text.of(
        columns.size() == 1
            ? "column %s was left out, since %s."
            : "columns %s were left out, since %s.",
        Text.listed(columns),
        reason);
  }

  /** Whether a column's name suggests that it measures nothing. */
  public static boolean namesIds(String column) {
    return column.length() < 100 && ID.matcher(column).matches();
  }

  /** Warns of those among the matrix's columns whose names suggest that they measure nothing. */
  public void warnOfIds(String input, List<String> columns) {
    List<String> ids = columns.stream().filter(Notes::namesIds).toList();
    if (!ids.isEmpty()) {
      warn(
          input,
          "%s %s, but counted as data. If that is wrong, use {drop}.",
          Text.listed(ids),
          ids.size() == 1 ? "is named like an id or a time" : "are named like ids or times");
    }
  }

  /** A sentence that is true of several inputs is given once. */
  public List<String> notices(Wording wording) {
    Map<String, Set<String>> bySentence = new LinkedHashMap<>();
    notices.forEach(
        notice ->
            bySentence
                .computeIfAbsent(notice.getValue().in(wording), text -> new LinkedHashSet<>())
                .add(notice.getKey()));
    List<String> sentences = new ArrayList<>(repeated);
    bySentence.forEach(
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
          input,
          "the labels are in another column than before.",
          "Give all inputs the same columns.");
    }
    labelColumn = OptionalInt.of(column);
  }

  /** Records which columns a reader copies. */
  public void copies(String input, List<CopiedColumn> columns) {
    if (!copied.isEmpty() && !copied.equals(columns)) {
      throw new Refusal(
          input,
          "the kept columns have other names or types than before.",
          "Give all inputs the same columns.");
    }
    for (CopiedColumn column : columns) {
      if (column.name().matches("(?i)row|scores|residual|t2")) {
        throw new Refusal(
            input,
            "the scores have a column " + Text.quote(column.name()) + " of their own.",
            "Leave it out of {keep}, or rename it.");
      }
    }
    copied = columns;
  }

  public List<CopiedColumn> copied() {
    return copied;
  }

  public OptionalInt labelColumn() {
    return labelColumn;
  }

  /** Warns of the columns, from 0, that standardising makes out of rounding errors. */
  public void warnOfNoise(Description matrix, int[] columns) {
    if (columns.length > 0) {
      warn(
          matrix.name(),
          "%s %s constant but for the last bits, which {standardize} scales up to a variance of 1."
              + " If those are rounding errors, round the data or leave %s out.",
          (columns.length == 1 ? "column " : "columns ")
              + Text.listed(
                  IntStream.of(columns)
                      .map(matrix.columns()::columnAt)
                      .mapToObj(matrix::nameOf)
                      .toList()),
          columns.length == 1 ? "is" : "are",
          columns.length == 1 ? "it" : "them");
    }
  }
}
