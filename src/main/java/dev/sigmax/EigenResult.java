package dev.sigmax;

import dev.sigmax.engine.Result;
import dev.sigmax.message.Wording;
import dev.sigmax.solve.Spectrum;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Some eigenvalues of a symmetric matrix, each between its bounds, and their vectors. Every array
 * has an entry for each value, from the end of the spectrum inwards.
 */
public final class EigenResult {
  private final Result result;
  private final List<String> notices;

  EigenResult(Result result, Wording wording) {
    this.result = result;
    this.notices = result.notices(wording);
  }

  /**
   * Whether each value's bounds meet the tolerance, or are as narrow as rounding allows. They hold
   * either way.
   */
  public boolean converged() {
    return result.converged();
  }

  public double[] values() {
    return result.each(value -> value.bracket().norm());
  }

  public double[] lower() {
    return result.each(value -> value.bracket().lower());
  }

  public double[] upper() {
    return result.each(value -> value.bracket().upper());
  }

  /** If not, the bounds that face the end of the spectrum are probabilistic. */
  public boolean proved() {
    return result.bracket().proved();
  }

  /** For all the bounds together; 0 for proved ones. */
  public double failureProbability() {
    return result.failureProbability();
  }

  /**
   * Bounds on the sine of each vector's angle to the true one; 1 where a neighbour is too close.
   */
  public double[] vectorErrors() {
    return result.each(Spectrum.Value::vectorError);
  }

  /** They are orthonormal, and each has its largest entry positive. */
  public double[][] vectors() {
    return IntStream.range(0, result.answer.values().size())
        .mapToObj(result::vector)
        .toArray(double[][]::new);
  }

  /** For each entry of a vector: its id or its column's name; or none. */
  public List<String> ids() {
    return Collections.unmodifiableList(result.matrix.columnNames());
  }

  /**
   * A row for each node: its {@code id}, in its own type, and its entries in the vectors as {@code
   * factors}.
   */
  public Dataset<Row> factors(SparkSession session) {
    return Scoring.of(new SvdModel(result.model())).columnFactors(session);
  }

  /** The sweeps over the data by Spark jobs. */
  public int passes() {
    return result.passes;
  }

  /** What the user should know about this run, as sentences. */
  public List<String> notices() {
    return notices;
  }

  @Override
  public String toString() {
    return result.answer.values().stream()
        .map(Spectrum.Value::bracket)
        .map(some -> some.norm() + " in [" + some.lower() + ", " + some.upper() + "]")
        .collect(Collectors.joining("\n"));
  }
}
