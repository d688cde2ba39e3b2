package dev.sigmax.model;

import dev.sigmax.Missing;
import dev.sigmax.kernel.block.KeptColumns;
import dev.sigmax.message.Refusal;
import dev.sigmax.serial.Fields;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A fit of the top singular values, with all that it takes to treat new rows as the fit's own.
 * Nobody changes its arrays.
 */
public final class Model implements Serializable {
  private static final long serialVersionUID = 1;

  /** To leave out columns pays only if at most this share of them is left. */
  private static final double WORTH_NARROWING = 0.75;

  static final Model BLANK =
      new Model(
          Fit.BLANK,
          Labels.NONE,
          Provenance.NONE,
          Preparation.of(Missing.ERROR),
          KeptColumns.all(0),
          Centring.NONE,
          new double[0][]);

  public final transient Fit fit;
  public final transient Labels labels;
  public final transient Provenance provenance;
  public final transient Preparation preparation;

  /** A complex column is two of these. */
  public final transient KeptColumns kept;

  final transient Centring centring;

  /** Of the kept columns. */
  public final transient double[][] vectors;

  private transient volatile @Nullable Scorer scorer;

  public Model(
      Fit fit,
      Labels labels,
      Provenance provenance,
      Preparation preparation,
      KeptColumns kept,
      Centring centring,
      double[][] vectors) {
    this.fit = fit;
    this.labels = labels;
    this.provenance = provenance;
    this.preparation = preparation;
    this.kept = kept;
    this.centring = centring;
    this.vectors = vectors;
  }

  /**
   * Without the columns that play no part in it, if those are many. Every id has an entry, and so
   * stays.
   */
  public Model narrowed() {
    if (fit.complex() || labels.areIds()) {
      return this;
    }
    int[] used =
        IntStream.range(0, kept.count())
            .filter(
                place ->
                    mean(place) != 0
                        || scale(place) != 1
                        || Stream.of(vectors).anyMatch(vector -> vector[place] != 0))
            .toArray();
    if (used.length > WORTH_NARROWING * kept.count()) {
      return this;
    }
    UnaryOperator<double[]> picking =
        all -> IntStream.of(used).mapToDouble(place -> all[place]).toArray();
    return new Model(
        fit,
        labels,
        provenance,
        preparation,
        KeptColumns.of(IntStream.of(used).map(kept::columnAt), kept.total),
        centring.map(picking),
        Stream.of(vectors).map(picking).toArray(double[][]::new));
  }

  /** For scores of rows whose means have not been subtracted. */
  public Model uncentred() {
    return new Model(fit, labels, provenance, preparation, kept, centring.withoutMeans(), vectors);
  }

  /** For the scores of that many vectors at most. */
  public Model leading(int count) {
    return new Model(
        fit,
        labels,
        provenance,
        preparation,
        kept,
        centring,
        Arrays.copyOf(vectors, Math.min(count, vectors.length)));
  }

  /** With the rule for missing cells that a user gave. The default leaves the model its own. */
  public Model with(Missing rule) {
    if (rule == Missing.ERROR) {
      return this;
    }
    boolean lacksMeans = rule == Missing.MEAN && preparation.missing != rule;
    if (lacksMeans && (centring.isNone() || preparation.normalizes())) {
      throw Refusal.that(
          "the model",
          "doesn't know the means of the input's columns.",
          "Fit it with {missing mean}, or use {missing zero} or {missing drop-row}.");
    }
    Optional<ColumnValues> means =
        lacksMeans ? Optional.of(new ColumnValues(kept, means(), 0)) : Optional.empty();
    return new Model(
        fit, labels, provenance, preparation.with(rule, means), kept, centring, vectors);
  }

  /** The columns as the user counts them. */
  public int cols() {
    return kept.total / (fit.complex() ? 2 : 1);
  }

  private double mean(int place) {
    return centring.undo(place, 0) * preparation.divisor(kept.columnAt(place));
  }

  private double scale(int place) {
    return centring.scale(place) * preparation.divisor(kept.columnAt(place));
  }

  /**
   * Of the kept columns. A row x counts as (x − mean)/scale, after its own length or degree has
   * been divided out.
   */
  public double[] means() {
    return IntStream.range(0, kept.count()).mapToDouble(this::mean).toArray();
  }

  public double[] scales() {
    return IntStream.range(0, kept.count()).mapToDouble(this::scale).toArray();
  }

  public Scorer scorer() {
    Scorer made = scorer;
    made = made == null ? new Scorer(this) : made;
    scorer = made;
    return made;
  }

  /** The vectors come last. */
  Model serialize(Fields fields) throws IOException {
    Fit ownFit = fit.serialize(fields.within("fit"));
    Labels ownLabels = labels.serialize(fields.within("labels"));
    Provenance ownProvenance = provenance.serialize(fields.within("provenance"));
    Preparation ownPreparation = preparation.serialize(fields.within("preparation"));
    KeptColumns columns = kept.serialize(fields.within("columns"));
    Centring ownCentring = centring.serialize(fields.within("centring"), columns.count());
    double[][] all =
        fields.isReading() ? new double[ownFit.values().length][columns.count()] : vectors;
    fields.fill("vectors", all, all.length, vector -> columns.count());
    return new Model(ownFit, ownLabels, ownProvenance, ownPreparation, columns, ownCentring, all);
  }

  /** Java's serialisation carries the stored format, which later releases can read. */
  private Object writeReplace() {
    return new Stored(ModelFormat.bytes(this));
  }

  /** Serialised models name this class and its field. */
  private static final class Stored implements Serializable {
    private static final long serialVersionUID = 1;

    private final byte[] bytes;

    Stored(byte[] bytes) {
      this.bytes = bytes;
    }

    private Object readResolve() {
      return ModelFormat.read("the serialised model", bytes);
    }
  }

  /** For rows that have been filled and normalised already. */
  public Model forPreparedRows() {
    return new Model(
        fit, labels, provenance, Preparation.of(Missing.ERROR), kept, centring, vectors);
  }
}
