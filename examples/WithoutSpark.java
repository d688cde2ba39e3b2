import dev.sigmax.LinearOperator;
import dev.sigmax.NormResult;
import dev.sigmax.SpectralNorm;
import java.util.Locale;
import org.ejml.data.DMatrixRMaj;

/** Norms with no Spark at all: java -cp target/sigmax.jar examples/WithoutSpark.java */
public final class WithoutSpark {
  private WithoutSpark() {}

  /** The differences of neighbouring entries, a matrix that is never stored. */
  private record Differences(int cols) implements LinearOperator {
    @Override
    public int rows() {
      return cols - 1;
    }

    @Override
    public double[] times(double[] x) {
      double[] y = new double[rows()];
      for (int i = 0; i < y.length; i++) {
        y[i] = x[i + 1] - x[i];
      }
      return y;
    }

    @Override
    public double[] transposeTimes(double[] y) {
      double[] x = new double[cols];
      for (int i = 0; i < y.length; i++) {
        x[i] -= y[i];
        x[i + 1] += y[i];
      }
      return x;
    }
  }

  public static void main(String[] args) {
    double[][] a = {{1, 2}, {0, 1}};
    print("array", SpectralNorm.ofArray(a).estimate());
    print("centred", SpectralNorm.ofEjml(new DMatrixRMaj(a)).center(true).estimate());
    print("operator", SpectralNorm.ofOperator(new Differences(100)).tolerance(1e-9).estimate());
    System.out.printf(Locale.ROOT, "second: %.9f%n", SpectralNorm.ofArray(a).top(2).values()[1]);
  }

  private static void print(String what, NormResult result) {
    System.out.printf(Locale.ROOT, "%s: %.9f%n", what, result.norm());
  }
}
