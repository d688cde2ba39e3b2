package dev.sigmax.matrix;

import java.util.Optional;

/**
 * How a matrix becomes data for a two-class model. Either the file or the column gives the labels.
 *
 * @param file a label for each row
 * @param column a header name, a position from 1, or "last"; it is taken out of the matrix
 * @param classes the labels that stand for 0 and 1; rows with others are left out
 * @param scale multiplies the data
 */
public record Labelling(
    Optional<LabelFile> file, Optional<String> column, Optional<double[]> classes, double scale) {
  /** Labels, and where they came from. */
  public record LabelFile(String name, double[] labels) {}

  /** The label's column, from 0; or −1 if a file has the labels. */
  int columnIn(RowSource source) {
    if (column.isEmpty()) {
      return -1;
    }
    String wanted = column.get();
    int cols = source.shape().cols();
    int named = source.columnNames().indexOf(wanted);
    int position =
        wanted.equals("last") ? cols : wanted.matches("[0-9]{1,9}") ? Integer.parseInt(wanted) : 0;
    if (named < 0 && (position < 1 || position > cols)) {
      throw new Refusal(
          source.name()
              + " has no column \""
              + wanted
              + "\". Give --label-column a name from its header, a position from 1 to "
              + cols
              + ", or \"last\".");
    }
    if (cols == 1) {
      throw new Refusal(source.name() + " has no column but the labels. Add the data's columns.");
    }
    return named >= 0 ? named : position - 1;
  }
}
