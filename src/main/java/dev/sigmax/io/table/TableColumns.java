package dev.sigmax.io.table;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.file.InputFile;
import dev.sigmax.matrix.Description;
import dev.sigmax.source.CopiedColumn;
import dev.sigmax.source.Notes;
import dev.sigmax.source.ReadHint;
import dev.sigmax.source.Reading;
import dev.sigmax.source.Selection;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Which columns of some tables make the matrix. All parts agree on it. */
final class TableColumns implements Serializable {
  private static final long serialVersionUID = 1;

  /** The role of a column that the user left out, or that holds row names. */
  static final int IGNORED = -1;

  /** The role of a column that is left out only for as long as no number turns up in it. */
  static final int WATCHED = -2;

  /** For each of the file's columns, its place in the matrix or one of those roles. */
  final int[] roles;

  int kept;

  /** Those whose cells go beside the scores. */
  int[] copied = {};

  final transient List<CopiedColumn> copies = new ArrayList<>();
  final transient List<String> keptNames = new ArrayList<>();

  TableColumns(Map<InputFile, TableHead> heads, Reading reading) {
    InputFile file =
        heads.entrySet().stream()
            .filter(entry -> entry.getValue().hasHeader)
            .map(Map.Entry::getKey)
            .findFirst()
            .orElse(heads.keySet().iterator().next());
    TableHead model = Objects.requireNonNull(heads.get(file));
    BitSet numeric = new BitSet();
    heads.values().forEach(head -> numeric.or(head.numeric));
    int width = heads.values().stream().mapToInt(head -> head.width).max().orElseThrow();
    for (ReadHint hint : reading.hints()) {
      if (hint.topic() == ReadHint.Topic.NUMBER_IN_COLUMN
          && hint.column() < Math.max(width, model.cells)) {
        numeric.set(hint.column());
        width = Math.max(width, hint.column() + 1);
      }
    }
    requireAlike(heads, file, model, width);
    roles = new int[width];
    assign(file, model, numeric, reading);
    heads.forEach(this::refuseVectors);
    if (kept == 0) {
      throw TableHead.noNumbers().in(file, 0);
    }
  }

  /** Left out as text, they would give the norm of whatever stands beside them. */
  private void refuseVectors(InputFile file, TableHead head) {
    for (int col = 0; col < roles.length; col++) {
      if (roles[col] == WATCHED && head.vectors.encoded.containsKey(col)) {
        throw new Fault(
                "it holds " + head.vectors.encoded.get(col) + ", which Sigmax doesn't read.",
                "Write each as [0.1, 0.2] in quotes. If they are no part of the matrix, use {drop"
                    + " %s}.",
                head.argument(col))
            .at(head.place(col))
            .in(file, 0);
      }
      boolean whole = head.vectors.whole.get(col);
      if (roles[col] == WATCHED && (whole || head.vectors.ends.get(col))) {
        throw VectorCells.fault(whole ? Optional.of(head.argument(col)) : Optional.empty())
            .at(head.place(col))
            .in(file, 0);
      }
    }
  }

  private void assign(InputFile file, TableHead model, BitSet numeric, Reading reading) {
    List<String> names = model.names().subList(0, Math.min(roles.length, model.names().size()));
    Selection selection = new Selection(file.name(), names, roles.length, reading);
    Notes notes = reading.notes();
    copied = selection.copied;
    IntStream.of(copied).forEach(col -> copies.add(CopiedColumn.untyped(model.nameOf(col))));
    List<String> textual = new ArrayList<>();
    for (int col = 0; col < roles.length; col++) {
      boolean rowNames = col == 0 && model.rowNames && !selection.demands(0);
      if (!selection.keeps(col)) {
        roles[col] = IGNORED;
      } else if (rowNames) {
        roles[col] = IGNORED;
        notes.leaveOut(
            file.name(),
            List.of("1"),
            model.hasHeader
                ? "it has no name, and so holds row names"
                : "the line of sizes above shows that it holds word2vec's tokens or ids");
      } else if (numeric.get(col) || selection.demands(col)) {
        roles[col] = kept++;
        keptNames.addAll(names.isEmpty() ? List.of() : List.of(model.nameOf(col)));
      } else {
        roles[col] = WATCHED;
        textual.add(model.nameOf(col));
      }
    }
    notes.leaveOut(
        file.name(), textual, "no number is in " + (textual.size() == 1 ? "it" : "them"));
    if (selection.label() >= 0) {
      notes.labelsAt(file.name(), roles[selection.label()]);
    }
    warn(file, model, selection, notes);
  }

  private void warn(InputFile file, TableHead model, Selection selection, Notes notes) {
    if (model.edgeWarning.isPresent()
        && roles[0] != IGNORED
        && roles[1] != IGNORED
        && !selection.demands(0)) {
      notes.warn(file.name(), "%s", model.edgeWarning.get());
    }
    notes.warnOfIds(
        file.name(),
        IntStream.range(0, roles.length)
            .filter(col -> roles[col] >= 0 && !selection.demands(col) && !keptNames.isEmpty())
            .mapToObj(model::nameOf)
            .toList());
  }

  /** Parts whose columns come in another order would stack into a different matrix. */
  private static void requireAlike(
      Map<InputFile, TableHead> heads, InputFile modelFile, TableHead model, int width) {
    heads.forEach(
        (file, head) -> {
          if (Math.max(head.cells, head.width) < width || model.cells < head.width) {
            Description.requireSameWidth(modelFile.name(), model.width, file.name(), head.width);
          }
          for (int col = 0; col < width && head.hasHeader; col++) {
            if (!head.nameOf(col).equals(model.nameOf(col))) {
              throw new Fault(
                      modelFile.name() + " has " + model.place(col) + " in this place.",
                      "Give all parts the same header, or use {each}.")
                  .at(head.place(col))
                  .in(file, 0);
            }
          }
        });
  }
}
