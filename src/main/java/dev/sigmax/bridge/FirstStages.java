package dev.sigmax.bridge;

import dev.sigmax.Missing;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.kernel.block.KeptColumns;
import dev.sigmax.model.Centring;
import dev.sigmax.model.Fit;
import dev.sigmax.model.Labels;
import dev.sigmax.model.Model;
import dev.sigmax.model.ModelFormat;
import dev.sigmax.model.Preparation;
import dev.sigmax.model.Provenance;
import dev.sigmax.options.Centering;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Reads the model of a Python stage that was saved in version 1: rows of a name, an index and
 * numbers.
 */
final class FirstStages {
  private FirstStages() {}

  /**
   * That version knew neither the number of rows, nor whether its bounds were proved. It always ran
   * with the default failure probability.
   */
  static Model load(SparkSession session, String data) {
    List<Row> rows =
        session.read().parquet(data).select("name", "index", "numbers").collectAsList();
    double[][] figures = arrays(rows, "values");
    double[][] vectors = arrays(rows, "vectors");
    double[][] steps = arrays(rows, "shifts");
    if (figures.length != 4 || steps.length != 4 || vectors.length != figures[0].length) {
      throw ModelFormat.unreadable(data, new IOException("it is damaged"));
    }
    Fit fit =
        new Fit(
            0,
            false,
            Centering.CENTER,
            Options.DEFAULTS.get(NormOptions.FAILURE_PROBABILITY),
            figures[0],
            figures[1],
            figures[2],
            figures[3],
            Vectors.ones(vectors.length));
    return new Model(
            fit,
            Labels.NONE,
            Provenance.NONE,
            Preparation.of(Missing.ERROR),
            KeptColumns.all(vectors[0].length),
            Centring.of(steps),
            vectors)
        .narrowed();
  }

  private static double[][] arrays(List<Row> rows, String name) {
    return rows.stream()
        .filter(row -> row.getString(0).equals(name))
        .sorted(Comparator.comparingInt(row -> row.getInt(1)))
        .map(row -> row.<Double>getList(2).stream().mapToDouble(Double::doubleValue).toArray())
        .toArray(double[][]::new);
  }
}
