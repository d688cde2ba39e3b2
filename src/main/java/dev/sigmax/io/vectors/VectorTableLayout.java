package dev.sigmax.io.vectors;

import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.table.Content;
import dev.sigmax.io.table.Decimal;
import dev.sigmax.io.table.TableHead;
import dev.sigmax.io.text.TextLayout;
import dev.sigmax.source.Reading;
import java.util.List;
import java.util.stream.IntStream;

/** One table that has vectors as text in its cells, or a vector on each line. */
final class VectorTableLayout extends TextLayout {
  private static final long serialVersionUID = 1;

  final TableHead head;
  final Decimal decimal;
  final String[] names;

  /** As the first part has them, so that all read a column in the same way. */
  final Content[] contents;

  VectorTableLayout(
      InputFile file, TableHead head, TableHead first, Decimal decimal, Reading reading) {
    super(file, head.headLines, head.headBytes, reading);
    this.head = head;
    this.decimal = decimal;
    this.names = namesOf(head).toArray(String[]::new);
    this.contents =
        IntStream.range(0, names.length).mapToObj(first::content).toArray(Content[]::new);
  }

  static List<String> namesOf(TableHead head) {
    return head.width == 1 && head.names().isEmpty()
        ? List.of("")
        : IntStream.range(0, head.width).mapToObj(head::nameOf).toList();
  }
}
