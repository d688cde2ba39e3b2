import dev.sigmax.NormResult;
import dev.sigmax.SpectralNorm;
import java.util.Locale;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** A step size for least squares on a Dataset that is sure not to be too long: 1/‖A‖₂². */
public final class SafeStep {
  private SafeStep() {}

  public static void main(String[] args) {
    SparkSession spark = SparkSession.builder().appName("Safe step").getOrCreate();
    Dataset<Row> cases =
        spark.range(1000).selectExpr("id", "array(id % 2, 1 - id % 2, 1) as features");

    NormResult result = SpectralNorm.of(cases, "features").tolerance(1e-8).estimate();
    double safeStep = 1 / (result.upper() * result.upper());

    System.out.printf(Locale.ROOT, "step %.8f for %d rows%n", safeStep, result.rows());
    spark.stop();
  }
}
