package dev.sigmax.report;

import dev.sigmax.io.write.CsvText;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Rows of numbers and text, as CSV with every bit or as HTML for a person. Text stays text. */
public final class Table {
  /** Text that a page highlights, such as a run that did not converge. */
  public record Warning(String text) {
    @Override
    public String toString() {
      return text;
    }
  }

  private final List<String> columns;
  private final List<List<Object>> rows = new ArrayList<>();

  public Table(String... columns) {
    this.columns = List.of(columns);
  }

  public Table row(Object... cells) {
    if (cells.length != columns.size()) {
      throw new IllegalArgumentException(Arrays.toString(cells) + " doesn't match " + columns);
    }
    rows.add(List.of(cells));
    return this;
  }

  public void writeCsv(OutputStream out) throws IOException {
    writeLine(columns, out);
    for (List<Object> row : rows) {
      writeLine(row, out);
    }
  }

  private static void writeLine(List<?> cells, OutputStream out) throws IOException {
    String line = cells.stream().map(Table::csvCell).collect(Collectors.joining(",", "", "\n"));
    out.write(line.getBytes(StandardCharsets.UTF_8));
  }

  private static String csvCell(Object cell) {
    return cell instanceof Number ? cell.toString() : CsvText.cell(cell.toString());
  }

  String html() {
    return html(false);
  }

  /** The cells of records carry their columns' names, for a layout without the header. */
  String html(boolean records) {
    StringBuilder html = new StringBuilder("<div class=\"scroll\"><table>\n<tr>");
    int cells = columns.size() - (records ? 1 : 0);
    columns
        .subList(0, cells)
        .forEach(name -> html.append("<th>").append(Page.escape(name)).append("</th>"));
    for (List<Object> row : rows) {
      html.append("</tr>\n<tr>");
      for (int col = 0; col < cells; col++) {
        html.append(
            cell(
                row.get(col),
                records ? "data-name=\"" + Page.escape(columns.get(col)) + "\" " : ""));
      }
      if (records && !row.get(cells).toString().isEmpty()) {
        html.append("</tr>\n<tr class=\"remark\">")
            .append(cell(row.get(cells), "colspan=\"" + cells + "\" "));
      }
    }
    return html.append("</tr>\n</table></div>\n").toString();
  }

  private static String cell(Object cell, String attributes) {
    String kind = cell instanceof Number ? "number" : cell instanceof Warning ? "warning" : "text";
    String text = cell instanceof Double value ? Digits.nearest(value, 3) : cell.toString();
    return "<td " + attributes + "class=\"" + kind + "\">" + Page.escape(text) + "</td>";
  }
}
