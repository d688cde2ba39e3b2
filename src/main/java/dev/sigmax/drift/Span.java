package dev.sigmax.drift;

import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.SparseBlock;
import dev.sigmax.model.ColumnMatch;
import dev.sigmax.model.Model;
import dev.sigmax.model.Provenance;
import dev.sigmax.model.Scorer;
import dev.sigmax.stats.Columns;
import dev.sigmax.stats.Projection;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Projects the rows of one input on a model's vectors. Each becomes its scores, and then the length
 * of its residual.
 */
public final class Span implements Serializable {
  private static final long serialVersionUID = 1;

  private final Scorer scorer;
  private final ColumnMatch match;
  private final int cols;

  /**
   * For an input with those columns. One that the model lacks counts in the residual if it is
   * implicit, and is else left out.
   */
  public Span(Model model, Columns own) {
    Columns known = columnsOf(model);
    int unknown = own.implicit() ? known.count() : ColumnMatch.IGNORED;
    this.scorer = model.scorer();
    this.cols = own.count();
    this.match =
        own.equals(known)
            ? ColumnMatch.SAME
            : new ColumnMatch(
                IntStream.of(own.placesIn(known))
                    .map(place -> place < 0 ? unknown : place)
                    .toArray());
  }

  public static Columns columnsOf(Model model) {
    return columnsOf(
        model.labels.columns(),
        model.cols(),
        model.provenance,
        model.labels.areIds() || model.provenance.firstIndex() >= 0);
  }

  /** Features keep the numbers that they have in their file. */
  public static Columns columnsOf(
      List<String> names, int count, Provenance provenance, boolean implicit) {
    return new Columns(
        names, count, provenance.firstIndex() < 0 ? 1 : provenance.firstIndex(), implicit);
  }

  /** What a summary keeps of an input with that many rows. */
  public static Projection projection(String name, Model model, Columns own, long rows) {
    Columns known = columnsOf(model);
    return new Projection(
        name, rows, own.count(), own.implicit(), lacking(own, known), lacking(known, own));
  }

  private static List<String> lacking(Columns one, Columns other) {
    return one.notIn(other).limit(Comparison.MOST_LISTED).mapToObj(one::nameOf).toList();
  }

  public int width() {
    return scorer.width() + 1;
  }

  /** The block stays as it is. */
  public Block project(Block block) {
    return scorer.score(block, match, false).withResiduals();
  }

  /** What becomes of a row of zeros. */
  public Block origin() {
    return project(SparseBlock.zeroRow(cols));
  }
}
