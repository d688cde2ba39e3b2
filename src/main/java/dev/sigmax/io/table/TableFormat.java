package dev.sigmax.io.table;

import dev.sigmax.io.file.InputFile;
import dev.sigmax.io.scan.Format;
import dev.sigmax.io.scan.Scan;
import dev.sigmax.matrix.Description;
import dev.sigmax.message.Text;
import dev.sigmax.plan.Shape;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Rows of numbers as text, with or without a header. */
public final class TableFormat implements Format {
  @Override
  public String name() {
    return "table";
  }

  @Override
  public Text help() {
    return Text.of("CSV and its kin. A cell or a line may hold a vector, such as [0.1, 0.2].");
  }

  @Override
  public boolean recognises(String fileName, String head) {
    int nul = head.indexOf('\0');
    return nul < 0 || nul > 256;
  }

  @Override
  public boolean isText() {
    return true;
  }

  @Override
  public Attempt<List<RowSource>> open(List<InputFile> files, Reading reading) {
    Map<InputFile, TableHead> heads = TableHead.of(files, TableKind.NUMBERS, reading);
    if (heads.isEmpty()) {
      return Attempt.done(List.of());
    }
    TableColumns columns = new TableColumns(heads, reading);
    List<TableHead> all = List.copyOf(heads.values());
    List<TableLayout> layouts = new ArrayList<>();
    heads.forEach(
        (file, head) ->
            layouts.add(
                new TableLayout(file, head, columns, Decimal.of(head, all, reading), reading)));
    Shape shape = layouts.stream().map(TableLayout::shape).reduce(Shape::above).orElseThrow();
    Description description =
        new Description(layouts.get(0).file().name(), shape, columns.keptNames);
    return Attempt.done(
        List.of(new Scan<>(reading, layouts).rows(description, columns.copies, TableReader::new)));
  }
}
