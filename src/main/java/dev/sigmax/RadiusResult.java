package dev.sigmax;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The spectral radius between proved bounds, and its Perron vector. */
public final class RadiusResult {
  private final EigenResult root;

  RadiusResult(EigenResult root) {
    this.root = root;
  }

  /** Whether the bounds met the tolerance. They hold either way. */
  public boolean converged() {
    return root.converged();
  }

  public double radius() {
    return root.values()[0];
  }

  /** Never above the radius, rounding included. */
  public double lower() {
    return root.lower()[0];
  }

  /** Never below it. */
  public double upper() {
    return root.upper()[0];
  }

  /** An x with Ax ≈ ρx, of unit length and with no negative entry. */
  public double[] vector() {
    return root.vectors()[0];
  }

  /** As {@link EigenResult#ids}. */
  public List<String> ids() {
    return root.ids();
  }

  /** As {@link EigenResult#factors}, with one number for each node. */
  public Dataset<Row> factors(SparkSession session) {
    return root.factors(session);
  }

  /** The sweeps over the data by Spark jobs. */
  public int passes() {
    return root.passes();
  }

  /** What the user should know about this run, as sentences. */
  public List<String> notices() {
    return root.notices();
  }

  @Override
  public String toString() {
    return root.toString();
  }
}
