package dev.sigmax.io;

import java.util.List;

/** How one table is written, as {@link TableSniffer} found it. */
final class TableLayout implements Layout {
  private static final long serialVersionUID = 1;

  final byte separator;
  final long dataStart;
  final int cols;

  /** Whether each row starts with its name, which is no part of the matrix. */
  final boolean rowNames;

  /** The names of the matrix's columns; empty without a header. */
  final String[] names;

  private final InputFile file;
  private final long headerLines;

  TableLayout(
      InputFile file,
      byte separator,
      long dataStart,
      long headerLines,
      int cols,
      boolean rowNames,
      List<String> names) {
    this.file = file;
    this.separator = separator;
    this.dataStart = dataStart;
    this.headerLines = headerLines;
    this.cols = cols;
    this.rowNames = rowNames;
    this.names = names.toArray(String[]::new);
  }

  @Override
  public InputFile file() {
    return file;
  }

  @Override
  public long units() {
    return file.length() - dataStart;
  }

  @Override
  public long headerLines() {
    return headerLines;
  }

  /** The cells of a row, its name included. */
  int cells() {
    return rowNames ? cols + 1 : cols;
  }

  /** A column of the matrix, counted from 0, as a person finds it in the file. */
  String place(int col) {
    return names.length == 0 || names[col].isEmpty()
        ? "column " + (col + (rowNames ? 2 : 1))
        : "column " + Fault.quote(names[col]);
  }
}
