package dev.sigmax.matrix;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * All that the norm needs of some rows, in a form that merges with that of others.
 *
 * @param names of the columns, or none
 * @param leftOut columns of the files that are not in the matrix
 */
public record Summary(
    Centering centering,
    long rows,
    long nonzeros,
    List<String> names,
    List<String> leftOut,
    List<String> notices,
    Sums sums) {

  /** The part that takes n² numbers. */
  public static final class Sums {
    final int cols;

    /** What was done to the columns before they were summed; of no columns without centring. */
    final Shift shift;

    final GramSum gram;

    Sums(int cols, Shift shift, GramSum gram) {
      this.cols = cols;
      this.shift = shift;
      this.gram = gram;
    }
  }

  public int cols() {
    return sums.cols;
  }

  public Summary with(List<String> newLeftOut, List<String> newNotices) {
    return new Summary(centering, rows, nonzeros, names, newLeftOut, newNotices, sums);
  }

  public void write(DataOutput out) throws IOException {
    out.writeUTF(centering.name());
    out.writeInt(cols());
    out.writeLong(rows);
    out.writeLong(nonzeros);
    for (List<String> texts : List.of(names, leftOut, notices)) {
      out.writeInt(texts.size());
      for (String text : texts) {
        out.writeUTF(text.substring(0, Math.min(text.length(), 20_000)));
      }
    }
    sums.shift.write(out);
    sums.gram.write(out);
  }

  public static Summary read(DataInput in) throws IOException {
    Centering centering = Centering.valueOf(in.readUTF());
    int cols = in.readInt();
    Summary summary =
        new Summary(
            centering,
            in.readLong(),
            in.readLong(),
            texts(in),
            texts(in),
            texts(in),
            new Sums(
                cols,
                Shift.read(in, centering == Centering.NONE ? 0 : cols),
                GramSum.of(Collections.emptyIterator(), cols, centering)));
    summary.sums.gram.read(in);
    return summary;
  }

  private static List<String> texts(DataInput in) throws IOException {
    List<String> texts = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      texts.add(in.readUTF());
    }
    return texts;
  }
}
