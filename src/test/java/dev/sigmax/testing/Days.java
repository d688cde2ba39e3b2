package dev.sigmax.testing;

import dev.sigmax.engine.LocalInputs;
import dev.sigmax.job.JobOptions;
import dev.sigmax.options.Options;
import dev.sigmax.stats.Summary;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Made-up daily data of four kinds, and the faults that can befall it. */
public final class Days {
  /** Each has a column that the faults hit, and the one that this is swapped with. */
  public enum Kind {
    /** Rows of length 1, from factors of falling weight. */
    EMBEDDINGS(10_000, 128, 5, 90),
    /** Student's t with three degrees of freedom, in units from 0.001 to 1,000. */
    HEAVY_TAILS(10_000, 40, 7, 22),
    /** Few rows of skewed, correlated and rounded measurements. */
    LABORATORY(533, 12, 3, 8),
    /** A stroke on a square of pixels, whose border is rarely touched. */
    PIXELS(3_333, 784, -1, -1);

    public final int rows;
    public final int cols;
    private final int hit;
    private final int partner;

    Kind(int rows, int cols, int hit, int partner) {
      this.rows = rows;
      this.cols = cols;
      this.hit = hit;
      this.partner = partner;
    }
  }

  /** All but the rotation hit one column, or two. */
  public enum Fault {
    SWAPPED,
    ROTATED,
    /** Up by one deviation. */
    MOVED,
    DEAD,
    /** Its values are in other rows. */
    SHUFFLED,
    /** Times 1,000. */
    OTHER_UNIT,
    /** Rounded to whole deviations. */
    COARSE
  }

  public final int hit;
  public final int partner;
  private final Kind kind;
  private final int cols;
  private final int usualRows;
  private final double[][] mixing;
  private final SplittableRandom random;

  /** With that share of the kind's rows, and for pixels also of its columns. */
  public Days(Kind kind, double share, long seed) {
    int side = (int) Math.sqrt(share * kind.cols);
    boolean pixels = kind == Kind.PIXELS;
    this.kind = kind;
    this.cols = pixels ? side * side : kind.cols;
    this.usualRows = (int) (share * kind.rows);
    this.hit = pixels ? side / 2 * (side + 1) : kind.hit;
    this.partner = pixels ? side / 4 * (side + 1) : kind.partner;
    this.mixing = Matrices.random(9, cols, 1.0, new Random(seed));
    this.random = new SplittableRandom(seed);
  }

  /** Its rows vary threefold. */
  public double[][] next() {
    return Stream.generate(this::row)
        .limit((long) (usualRows * random.nextDouble(0.5, 1.5)))
        .toArray(double[][]::new);
  }

  private double[] row() {
    if (kind == Kind.PIXELS) {
      return stroke();
    }
    double[] row = new double[cols];
    Arrays.setAll(row, col -> 0.5 * random.nextGaussian() + mixing[0][col]);
    for (int factor = 1; factor < mixing.length; factor++) {
      double weight = random.nextGaussian() / factor;
      for (int col = 0; col < cols; col++) {
        row[col] += weight * mixing[factor][col];
      }
    }
    double length = Math.sqrt(Matrices.dot(row, row));
    Arrays.setAll(
        row,
        col ->
            switch (kind) {
              case EMBEDDINGS -> row[col] / length;
              case HEAVY_TAILS -> (row[col] + student()) * Math.pow(10, col % 7 - 3);
              default -> Math.rint(100 * (1 + col) * Math.exp(0.2 * row[col])) / 100;
            });
    return row;
  }

  private double student() {
    return random.nextGaussian()
        / Math.sqrt((2 * random.nextExponential() + Math.pow(random.nextGaussian(), 2)) / 3);
  }

  private double[] stroke() {
    int side = (int) Math.sqrt(cols);
    double[] row = new double[cols];
    double x = side * (0.5 + 0.1 * random.nextGaussian());
    double y = side * (0.5 + 0.1 * random.nextGaussian());
    double angle = random.nextDouble(2 * Math.PI);
    for (int step = 0; step < 2 * side; step++) {
      angle += 0.4 + 0.3 * random.nextGaussian();
      x += side / 28.0 * Math.cos(angle);
      y += side / 28.0 * Math.sin(angle);
      for (int corner = 0; corner < 4; corner++) {
        int across = (int) x + corner % 2;
        int down = (int) y + corner / 2;
        if (Math.min(across, down) >= 0 && Math.max(across, down) < side) {
          row[down * side + across] =
              Math.min(255, row[down * side + across] + random.nextInt(60, 200));
        }
      }
    }
    return row;
  }

  public double[][] next(Fault fault) {
    double[][] rows = next();
    double[] column = Stream.of(rows).mapToDouble(row -> row[hit]).toArray();
    double mean = Arrays.stream(column).average().orElseThrow();
    double deviation =
        Math.sqrt(
            Arrays.stream(column).map(x -> (x - mean) * (x - mean)).sum() / (rows.length - 1.0));
    double[][] turns = Matrices.random(cols, 1, 1.0, new Random(random.nextLong()));
    for (double[] row : rows) {
      switch (fault) {
        case SWAPPED -> turn(row, hit, partner, 0, 1);
        case ROTATED -> IntStream.range(0, cols).forEach(col -> rotate(row, col, turns[col][0]));
        case MOVED -> row[hit] += deviation;
        case DEAD -> row[hit] = 0;
        case SHUFFLED -> row[hit] = column[random.nextInt(rows.length)];
        case OTHER_UNIT -> row[hit] *= 1000;
        case COARSE -> row[hit] = Math.rint(row[hit] / deviation) * deviation;
      }
    }
    return rows;
  }

  private void rotate(double[] row, int col, double angle) {
    turn(row, col, (col + 1) % cols, Math.cos(angle), Math.sin(angle));
  }

  private static void turn(double[] row, int one, int other, double cos, double sin) {
    double first = row[one];
    row[one] = cos * first + sin * row[other];
    row[other] = sin * first - cos * row[other];
  }

  public static Summary summary(double[][] rows) {
    return LocalInputs.array(rows).summarize(Options.DEFAULTS, JobOptions.KEYS).summary();
  }
}
