package dev.sigmax.io;

import dev.sigmax.matrix.RowSource;
import dev.sigmax.matrix.Shape;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Rows of numbers as text, with or without a header. */
final class TableFormat implements Format {
  @Override
  public String name() {
    return "table";
  }

  @Override
  public boolean recognises(String fileName, String head) {
    return head.indexOf('\0') < 0;
  }

  @Override
  public List<RowSource> open(List<InputFile> files, Reading reading) {
    Map<TableLayout, Shape> tables = new LinkedHashMap<>();
    for (InputFile file : files) {
      TableSniffer.sniff(file, reading).ifPresent(t -> tables.put(t.layout(), t.shape()));
    }
    List<TableLayout> layouts = List.copyOf(tables.keySet());
    List<TableLayout> named = layouts.stream().filter(layout -> layout.names.length > 0).toList();
    requireSameNames(named);
    List<String> names = named.isEmpty() ? List.of() : List.of(named.get(0).names);
    return RowScanSource.of(reading, layouts, tables::get, names, TableReader::new);
  }

  /** Parts whose columns come in another order would stack into a different matrix. */
  private static void requireSameNames(List<TableLayout> named) {
    for (TableLayout layout : named) {
      TableLayout first = named.get(0);
      int col = Arrays.mismatch(first.names, layout.names);
      if (col >= 0 && first.cols == layout.cols) {
        throw new Fault(
                layout.place(col),
                first.file().name()
                    + " has "
                    + first.place(col)
                    + " in this place. Give all parts the same header, or use --each.")
            .in(layout.file(), 0);
      }
    }
  }
}
