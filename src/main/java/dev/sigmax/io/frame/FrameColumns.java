package dev.sigmax.io.frame;

import dev.sigmax.Missing;
import dev.sigmax.io.file.Limits;
import dev.sigmax.io.sparse.TripletColumns;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Text;
import dev.sigmax.model.Labels;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.source.Notes;
import dev.sigmax.source.Reading;
import dev.sigmax.source.Selection;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The fields that make the matrix, side by side. */
public final class FrameColumns implements Serializable {
  private static final long serialVersionUID = 1;

  /** Finds the widths of some fields, and leaves 0 for one that has no value anywhere. */
  @FunctionalInterface
  public interface Measurer {
    void measure(List<Field> fields);
  }

  public final List<Field> fields = new ArrayList<>();

  /** Those whose cells go beside the scores. */
  public final List<Field> copied = new ArrayList<>();

  final boolean missingAllowed;

  /** Whether each cell of a null vector must be marked, and not just one. */
  final boolean marksEveryCell;

  /** Each field's first column, and then the matrix's width. */
  final int[] starts;

  public FrameColumns(String input, List<Field> all, Reading reading, Measurer measurer) {
    Notes notes = reading.notes();
    this.missingAllowed = reading.allowsMissing();
    this.marksEveryCell = reading.options().get(ReadOptions.MISSING) == Missing.MEAN;
    Selection selection =
        new Selection(input, all.stream().map(field -> field.name).toList(), all.size(), reading);
    IntStream.of(selection.copied).mapToObj(all::get).forEach(copied::add);
    List<Field> wanted =
        IntStream.range(0, all.size()).filter(selection::keeps).mapToObj(all::get).toList();
    Set<Field> demanded =
        IntStream.range(0, all.size())
            .filter(selection::demands)
            .mapToObj(all::get)
            .collect(Collectors.toSet());
    measurer.measure(wanted.stream().filter(field -> field.kind != Field.Kind.OTHER).toList());
    choose(input, wanted, demanded, notes);
    if (fields.stream().mapToLong(field -> field.width).sum() > Limits.COLUMNS) {
      throw Limits.tooManyColumns().in(input);
    }
    starts = new int[fields.size() + 1];
    for (int f = 0; f < fields.size(); f++) {
      starts[f + 1] = starts[f] + fields.get(f).width;
    }
    if (selection.label() >= 0) {
      Field label = all.get(selection.label());
      if (label.width != 1) {
        throw new Refusal(
            input,
            Text.of(": {label-column} must name a column of single numbers."),
            Text.plain(""));
      }
      notes.labelsAt(input, starts[fields.indexOf(label)]);
    }
  }

  private void choose(String input, List<Field> wanted, Set<Field> demanded, Notes notes) {
    List<Field> others = new ArrayList<>();
    for (Field field : wanted) {
      if (field.width == 0 && demanded.contains(field)) {
        throw field.unread != null
            ? field.unread.fault(field.name).in(input)
            : new Refusal(
                input,
                "column " + Text.quote(field.name) + " holds no numbers.",
                "Choose others, or convert it.");
      } else if (field.width == 0) {
        others.add(field);
      } else if (field.bookkeeping != null && !demanded.contains(field)) {
        notes.leaveOutAsStated(input, List.of(field.name), field.bookkeeping);
      } else {
        fields.add(field);
      }
    }
    leaveOut(input, others, notes);
    if (fields.isEmpty()) {
      throw new Refusal(
          input,
          "no column holds numbers, arrays of numbers or vectors.",
          others.size() < wanted.size()
              ? "An index or a duration counts only if {columns} names it."
              : "Check the step that wrote it.");
    }
    if (wanted.stream()
        .allMatch(field -> field.kind == Field.Kind.NUMBER || field.kind == Field.Kind.OTHER)) {
      TripletColumns.warnIfEdges(input, wanted.stream().map(field -> field.name).toList(), notes);
    }
    warnOfUnasked(input, demanded, notes);
  }

  /** Beside vectors that can't be read, single numbers are mostly ids and counts. */
  private void leaveOut(String input, List<Field> others, Notes notes) {
    boolean onlySingle = fields.stream().allMatch(field -> field.kind == Field.Kind.NUMBER);
    List<String> hiding = new ArrayList<>();
    for (Field field : others) {
      if (field.unread != null && (fields.isEmpty() || (field.unread.vectors() && onlySingle))) {
        throw field.unread.fault(field.name).in(input);
      } else if (field.unread != null) {
        hiding.add(Text.quote(field.name) + " holds " + field.unread.what());
      }
    }
    String subject = others.size() == 1 ? "it" : "them";
    notes.leaveOut(
        input,
        others.stream().map(field -> field.name).toList(),
        hiding.isEmpty()
            ? "no number is in " + subject
            : "no number in " + subject + " can be read: " + hiding.get(0));
  }

  private void warnOfUnasked(String input, Set<Field> demanded, Notes notes) {
    List<Field> unasked = fields.stream().filter(field -> !demanded.contains(field)).toList();
    List<String> single =
        unasked.stream().filter(f -> f.kind == Field.Kind.NUMBER).map(f -> f.name).toList();
    notes.warnOfIds(input, single);
    if (unasked.size() > 1 && single.size() < unasked.size()) {
      notes.warn(
          input,
          "%s were put side by side. For one array or vector alone, use {columns}.",
          Text.listed(fields.stream().map(f -> f.name).toList()));
    }
  }

  public int width() {
    return starts[fields.size()];
  }

  /** If every row is like the first. */
  public double entriesInRow() {
    return fields.stream().mapToDouble(field -> Math.max(1, field.entries)).sum();
  }

  /** Made on demand, since a sparse vector may have millions of columns. */
  public List<String> names() {
    return new Labels(
            fields.stream().map(field -> field.name).toList(),
            fields.stream()
                .mapToInt(field -> field.kind == Field.Kind.NUMBER ? 0 : field.width)
                .toArray())
        .columns();
  }
}
