package dev.sigmax.matrix;

import java.util.Optional;
import java.util.OptionalInt;

/**
 * How a matrix becomes data for a two-class model. Either the file or the column gives the labels.
 *
 * @param file a label for each row
 * @param column from 0; it is taken out of the matrix
 * @param classes the labels that stand for 0 and 1; rows with others are left out
 * @param scale multiplies the data
 */
public record Labelling(
    Optional<LabelFile> file, OptionalInt column, Optional<double[]> classes, double scale) {
  /** Labels, and where they came from. */
  public record LabelFile(String name, double[] labels) {}

  /** The label's column, from 0; or −1 if a file has the labels. */
  int columnIn(RowSource source) {
    if (column.isPresent() && source.shape().cols() == 1) {
      throw new Refusal(source.name() + " has no column but the labels. Add the data's columns.");
    }
    if (source.description().complex()) {
      throw new Refusal(source.name() + " is complex, which a model of two classes can't use.");
    }
    return column.orElse(-1);
  }
}
