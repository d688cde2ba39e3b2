package dev.sigmax.source;

import dev.sigmax.message.Refusal;
import dev.sigmax.message.Text;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The columns that the options leave of a file's own, which count from 0 here. */
public final class Selection implements Serializable {
  private static final long serialVersionUID = 1;
  private static final Pattern RANGE = Pattern.compile("([0-9]{1,9}|last)(-([0-9]{1,9}|last)?)?");

  private int width;
  private final BitSet excluded = new BitSet();
  private final BitSet dropped = new BitSet();

  /** Asked for one by one, and so never left out for what they hold. */
  private final BitSet demanded = new BitSet();

  private int label = -1;

  /** Those whose cells go beside the scores. */
  public final int[] copied;

  /** The names may be fewer than the columns, or none. */
  public Selection(String input, List<String> names, int width, Reading reading) {
    Options options = reading.options();
    this.width = width;
    Finder finder = new Finder(input, names, width, reading.notes());
    if (!options.get(ReadOptions.COLUMNS).isEmpty()) {
      excluded.set(0, width);
      for (Span span : finder.spans("columns", options.get(ReadOptions.COLUMNS))) {
        excluded.clear(span.from(), span.to());
        demanded.set(span.from(), demanded.get(span.from()) || span.to() == span.from() + 1);
      }
    }
    finder
        .spans("drop", options.get(ReadOptions.DROP))
        .forEach(span -> dropped.set(span.from(), span.to()));
    excluded.or(dropped);
    copied = copied(input, names, width, reading);
    IntStream.of(copied).forEach(excluded::set);
    if (options.get(ReadOptions.COLUMNS).isEmpty()) {
      keepOnly(options.get(ReadOptions.MODEL_COLUMNS), input, names, reading.notes());
    }
    IntStream.of(copied)
        .filter(
            col ->
                col < names.size()
                    && options.get(ReadOptions.MODEL_COLUMNS).contains(names.get(col)))
        .forEach(excluded::clear);
    if (options.find(ReadOptions.LABEL_COLUMN).isPresent()) {
      List<Span> spans =
          finder.spans("label-column", List.of(options.find(ReadOptions.LABEL_COLUMN).get()));
      if (spans.size() != 1 || spans.get(0).to() != spans.get(0).from() + 1) {
        throw new Refusal(
            input, Text.of(": {label-column} must name exactly one column."), Text.plain(""));
      }
      label = spans.get(0).from();
      excluded.clear(label);
      demanded.set(label);
    }
    if (excluded.cardinality() == width) {
      throw new Refusal(input, "no column is left.", "Change {columns} or {drop}.");
    }
  }

  public static int[] copied(String input, List<String> names, int width, Reading reading) {
    return new Finder(input, names, width, reading.notes())
        .spans("keep", reading.options().get(ReadOptions.KEEP)).stream()
            .flatMapToInt(span -> IntStream.range(span.from(), span.to()))
            .distinct()
            .toArray();
  }

  /** Other columns are then never read, so nothing in them is a fault. */
  private void keepOnly(List<String> wanted, String input, List<String> names, Notes notes) {
    if (wanted.isEmpty() || !Set.copyOf(names).containsAll(wanted)) {
      return;
    }
    Set<String> known = Set.copyOf(wanted);
    List<String> others = new ArrayList<>();
    for (int col = 0; col < names.size(); col++) {
      demanded.set(col, known.contains(names.get(col)));
      if (!demanded.get(col) && !excluded.get(col)) {
        others.add(names.get(col).isEmpty() ? Integer.toString(col + 1) : names.get(col));
        excluded.set(col);
      }
    }
    notes.leaveOutAsStated(input, others, "the model has no such column");
  }

  /** The chosen columns in the order given, less the dropped ones; or all the rest. */
  public static int[] inOrder(String input, List<String> names, int width, Reading reading) {
    Options options = reading.options();
    Selection selection = new Selection(input, names, width, reading);
    IntStream listed =
        options.get(ReadOptions.COLUMNS).isEmpty()
            ? IntStream.range(0, width)
            : new Finder(input, names, width, reading.notes())
                .spans("columns", options.get(ReadOptions.COLUMNS)).stream()
                    .flatMapToInt(span -> IntStream.range(span.from(), span.to()));
    return listed.filter(selection::keeps).distinct().toArray();
  }

  public boolean keeps(int col) {
    return !excluded.get(col);
  }

  public boolean isDropped(int col) {
    return dropped.get(col);
  }

  public boolean demands(int col) {
    return keeps(col) && demanded.get(col);
  }

  /** The column of the labels, or −1. */
  public int label() {
    return label;
  }

  /** For a reader that adds its own labels as one more column. Call it once. */
  public Selection withLabelAfter() {
    label = width++;
    return this;
  }

  /** For a reader that gives all its columns. It must let through NaN in those that aren't kept. */
  public RowSource applyTo(RowSource source, Notes notes) {
    if (label >= 0) {
      notes.labelsAt(source.name(), label - excluded.get(0, label).cardinality());
    }
    return excluded.isEmpty()
        ? source
        : Sources.selected(source, IntStream.range(0, width).filter(this::keeps).toArray());
  }

  private record Span(int from, int to) {}

  private record Finder(String input, List<String> names, int width, Notes notes) {
    List<Span> spans(String option, List<String> lists) {
      Map<String, List<Span>> byName = new HashMap<>();
      for (int col = 0; col < names.size() && !lists.isEmpty(); col++) {
        byName
            .computeIfAbsent(names.get(col), name -> new ArrayList<>())
            .add(new Span(col, col + 1));
      }
      byName.remove("");
      List<Span> spans = new ArrayList<>();
      for (String list : lists) {
        // A name may have a comma in it.
        for (String typed : byName.containsKey(list) ? new String[] {list} : list.split(",", -1)) {
          spans.addAll(find(option, typed.strip(), byName.get(typed.strip())));
        }
      }
      return spans;
    }

    private List<Span> find(String option, String item, @Nullable List<Span> named) {
      Optional<Span> range = range(item);
      if (named == null) {
        return List.of(range.orElseThrow(() -> unknown(option, item)));
      }
      if (range.isPresent() && !named.equals(List.of(range.get()))) {
        notes.warn(
            input,
            "%s took %s as a name, not as a position.",
            Text.option(option),
            Text.quote(item));
      }
      return named;
    }

    private Optional<Span> range(String item) {
      Matcher range = RANGE.matcher(item);
      if (!range.matches()) {
        return Optional.empty();
      }
      int first = position(range.group(1));
      int last = range.group(2) == null ? first : position(range.group(3));
      return first >= 1 && first <= last && last <= width
          ? Optional.of(new Span(first - 1, last))
          : Optional.empty();
    }

    private int position(@Nullable String text) {
      return text == null || text.equals("last") ? width : Integer.parseInt(text);
    }

    private Refusal unknown(String option, String item) {
      return Refusal.that(
          input,
          "has no column " + Text.quote(item) + ".",
          "Give %s%s a position from 1 to %s or \"last\".",
          Text.option(option),
          names.isEmpty() ? "" : " a name (" + Text.listed(names) + "),",
          width);
    }
  }
}
