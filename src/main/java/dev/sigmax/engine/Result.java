package dev.sigmax.engine;

import dev.sigmax.Route;
import dev.sigmax.bounds.Bracket;
import dev.sigmax.exec.Passes;
import dev.sigmax.matrix.Description;
import dev.sigmax.matrix.Matrix;
import dev.sigmax.message.Text;
import dev.sigmax.message.Wording;
import dev.sigmax.model.Centring;
import dev.sigmax.model.Fit;
import dev.sigmax.model.Labels;
import dev.sigmax.model.Model;
import dev.sigmax.options.Centering;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.question.Question;
import dev.sigmax.question.TopQuestion;
import dev.sigmax.solve.Answer;
import dev.sigmax.solve.Method;
import dev.sigmax.solve.Solution;
import dev.sigmax.solve.Spectrum;
import dev.sigmax.source.Notes;
import dev.sigmax.source.Origin;
import dev.sigmax.stats.Shift;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** All that one run found, in A's own units. */
public final class Result {
  /** What rounding may change of a sum of shares. */
  private static final double SHARE_ERROR = 1e-12;

  public final Question question;
  public final Answer answer;
  public final Options options;
  public final Description matrix;
  public final Notes notes;
  public final long rows;
  public final long nonzeros;
  public final int usedCols;
  public final double frobenius;
  public final double stableRank;
  public final Route route;
  public final String routeReason;
  public final int partitions;
  public final int tasks;
  public final int passes;
  public final int iterations;
  public final int restarts;
  public final double readSeconds;
  public final double solveSeconds;
  public final double totalSeconds;

  /** How many more iterations the tolerance would take, at the pace of the last ones. */
  public final OptionalLong iterationsLeft;

  /** None, or the two that turn the input's rows into the centred ones. */
  private final List<Shift> shifts;

  /** Of the rows that were read, if Spark read them. */
  final Optional<Origin> origin;

  private final double squares;
  private final int scale;
  private final Optional<String> whyScalar;

  /** With the times of the start, and of the end of the reading and of the solving. */
  Result(Question question, Prepared prepared, Answer answer, Pace pace, long... clock) {
    Matrix solved = prepared.matrix();
    this.question = question;
    this.answer = answer;
    this.options = question.options();
    this.matrix = solved.description();
    this.notes = prepared.notes();
    this.rows = solved.rows();
    this.nonzeros = prepared.counts().nonzeros();
    this.usedCols = prepared.counts().usedCols();
    // The real form of a complex matrix has each entry twice.
    this.squares =
        question.reading().get(ReadOptions.NORMALIZE) != options.get(ReadOptions.NORMALIZE)
            ? Double.NaN
            : solved.operator().trace().sum() / matrix.copies();
    this.scale = solved.scale();
    this.frobenius = Math.scalb(Math.sqrt(squares), scale);
    this.stableRank =
        question.isSquare()
            ? Double.NaN
            : bracket().norm() == 0
                ? 0
                : squares / Math.pow(Math.scalb(bracket().norm(), -scale), 2);

    this.route = prepared.route();
    this.routeReason = prepared.routeReason();
    this.partitions = prepared.passes().map(all -> all.plan.partitions().count()).orElse(0);
    this.tasks = prepared.passes().map(all -> all.plan.tasks().count()).orElse(0);
    this.passes = prepared.passes().map(Passes::count).orElse(0);
    this.iterations = answer.effort().iterations();
    this.restarts = answer.effort().restarts();
    this.readSeconds = (clock[1] - clock[0]) / 1e9;
    this.solveSeconds = (clock[2] - clock[1]) / 1e9;
    this.totalSeconds = (System.nanoTime() - clock[0]) / 1e9;
    this.iterationsLeft = pace.iterationsTo(options.get(NormOptions.TOLERANCE));
    this.shifts = solved.shifts();
    this.origin = prepared.passes().map(all -> all.reading.origin());
    this.whyScalar = solved.stats().whyScalar();
  }

  /** Of the first value. */
  public Bracket bracket() {
    return answer.values().get(0).bracket();
  }

  /** A new one of the full length. Those of the answer have only the kept columns. */
  public double[] vector(int which) {
    return matrix.columns().widen(answer.values().get(which).vector());
  }

  public double[] vector() {
    return vector(0);
  }

  /** The square of a singular value, or of a bound on one, over ‖A‖_F². */
  public double share(double value) {
    return squares == 0 ? 0 : Math.min(1, Math.pow(Math.scalb(value, -scale), 2) / squares);
  }

  /** The places, from 0, of the values whose bounds miss the tolerance. */
  private int[] wide() {
    double tolerance = options.get(NormOptions.TOLERANCE);
    return IntStream.range(0, answer.values().size())
        .filter(j -> !answer.values().get(j).bracket().within(tolerance))
        .toArray();
  }

  public boolean converged() {
    return answer.effort().atFloor() || wide().length == 0;
  }

  public boolean hitIterationLimit() {
    return answer.effort().hitLimit() && !converged();
  }

  /** Of the top values. */
  public Model model() {
    int places = matrix.shape().cols();
    Fit fit =
        new Fit(
            rows,
            matrix.complex(),
            options.centering(),
            failureProbability(),
            each(value -> value.bracket().norm()),
            each(value -> value.bracket().lower()),
            each(value -> value.bracket().upper()),
            each(value -> share(value.bracket().norm())),
            each(Spectrum.Value::vectorError));
    double[][] steps =
        shifts.stream()
            .flatMap(
                shift ->
                    Stream.of(
                        IntStream.range(0, places).mapToDouble(shift::factor).toArray(),
                        IntStream.range(0, places).mapToDouble(shift::amount).toArray()))
            .toArray(double[][]::new);
    Labels labels =
        ReadOptions.isTriplets(options)
            ? Labels.ofIds(matrix.columnNames())
            : Labels.ofFields(matrix.columnNames());
    Model model =
        new Model(
            fit,
            labels,
            notes.provenance.with(options),
            notes.preparation,
            matrix.columns(),
            Centring.of(steps),
            answer.vectors());
    return question.isSquare() ? model : model.narrowed();
  }

  public double[] each(ToDoubleFunction<Spectrum.Value> number) {
    return answer.values().stream().mapToDouble(number).toArray();
  }

  public double failureProbability() {
    return bracket().proved() ? 0 : options.get(NormOptions.FAILURE_PROBABILITY);
  }

  public Method method() {
    return answer.effort().method();
  }

  public String kernel() {
    return whyScalar.isPresent() ? "scalar" : "vector";
  }

  public List<String> notices(Wording wording) {
    List<String> all = new ArrayList<>(notes.notices(wording));
    whyScalar.ifPresent(why -> all.add("The slower scalar kernel ran, because " + why));
    int count = answer.values().size();
    if (options.find(NormOptions.COUNT).orElse(0) > count) {
      all.add(
          "A %s x %s matrix has only %s %s%s."
              .formatted(
                  rows,
                  matrix.cols(),
                  count,
                  question.isSquare() ? "eigen" : "singular ",
                  count == 1 ? "value" : "values"));
    }
    if (question.isSquare()
        && answer instanceof Solution perron
        && converged()
        && perron.residual()
            > 10 * Math.sqrt(Math.max(1e-12, options.get(NormOptions.TOLERANCE)))) {
      all.add(
          Text.of("The radius is settled, but its vector is rough. A lower {tol} may help.")
              .in(wording));
    }
    answer.notices().forEach(notice -> all.add(notice.in(wording)));
    if (question instanceof TopQuestion
        && notes.symmetric
        && rows == matrix.cols()
        && options.centering() == Centering.NONE) {
      all.add(
          "The matrix looks symmetric, so some of these may be the sizes of negative eigenvalues."
              + " For a spectral embedding or gap, use eig.");
    }
    int[] wide = wide();
    if (answer.effort().atFloor() && wide.length > 0) {
      all.add(
          Text.of(
                  "The bounds of %s miss {tol}, but are as narrow as rounding allows.",
                  wide.length == 1
                      ? "value " + (wide[0] + 1)
                      : "values " + (wide[0] + 1) + " to " + (wide[wide.length - 1] + 1))
              .in(wording));
    }
    options
        .find(NormOptions.VARIANCE)
        .flatMap(this::openChoice)
        .ifPresent(text -> all.add(text.in(wording)));
    return List.copyOf(all);
  }

  /** What the bounds leave open of whether the count is the least that reaches that share. */
  private Optional<Text> openChoice(double wanted) {
    int count = answer.values().size();
    double[] most = each(value -> share(value.bracket().upper()));
    if (squares == 0) {
      return Optional.empty();
    }
    if (DoubleStream.of(most).sum() < wanted - SHARE_ERROR) {
      return Optional.of(
          Text.of(
              "The shares of these %s values fall short of {variance %s}. Raise {max-iterations}.",
              count, wanted));
    }
    boolean enough =
        count == Math.min(rows, matrix.cols())
            || DoubleStream.of(each(value -> share(value.bracket().lower()))).sum()
                >= wanted + SHARE_ERROR;
    boolean least = DoubleStream.of(most).limit(count - 1).sum() < wanted - SHARE_ERROR;
    return enough && least
        ? Optional.empty()
        : Optional.of(
            Text.of(
                "The bounds leave the choice of k = %s open: %s. A lower {tol} may settle it.",
                count, least ? "their shares may fall just short" : "fewer values may be enough"));
  }
}
