package dev.sigmax.logistic;

import dev.sigmax.message.Refusal;
import dev.sigmax.plan.Shape;
import java.io.Serializable;
import java.util.Iterator;

/** What the first pass learns of labelled data. */
final class LabelCount implements Serializable {
  private static final long serialVersionUID = 1;

  /** The rows labelled −1, 0 and 1. */
  private final long[] rows = new long[3];

  private double firstOther = Double.NaN;
  private long nonzeros;

  static LabelCount of(Iterator<LabelledBlock> blocks) {
    LabelCount count = new LabelCount();
    blocks.forEachRemaining(count::add);
    return count;
  }

  private void add(LabelledBlock part) {
    nonzeros += part.block.nonzeros();
    for (double label : part.labels) {
      if (label == -1 || label == 0 || label == 1) {
        rows[(int) label + 1]++;
      } else if (Double.isNaN(firstOther)) {
        firstOther = label;
      }
    }
  }

  LabelCount merge(LabelCount later) {
    for (int k = 0; k < rows.length; k++) {
      rows[k] += later.rows[k];
    }
    firstOther = Double.isNaN(firstOther) ? later.firstOther : firstOther;
    nonzeros += later.nonzeros;
    return this;
  }

  Shape shape(int cols) {
    return new Shape((double) (rows[0] + rows[1] + rows[2]), cols, (double) nonzeros);
  }

  /** Refuses labels that are not of two classes. */
  void check(String name, Labelling labelling) {
    if (!Double.isNaN(firstOther) || (rows[0] > 0 && rows[1] > 0)) {
      String found = Double.isNaN(firstOther) ? "both -1 and 0" : Double.toString(firstOther);
      throw new Refusal(
          name,
          "the labels must be 0 and 1, or -1 and 1, but they include " + found + ".",
          "Choose two with {classes A,B}.");
    }
    for (int k = 0; k < 2 && labelling.classes().isPresent(); k++) {
      if (rows[k + 1] == 0) {
        throw new Refusal(
            name,
            "no row has the label " + labelling.classes().get()[k] + ".",
            "Correct {classes}.");
      }
    }
  }
}
