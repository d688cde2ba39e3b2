package dev.sigmax;

import dev.sigmax.options.NormOptions;
import dev.sigmax.question.EigenQuestion;
import dev.sigmax.question.Question;
import dev.sigmax.question.RadiusQuestion;

/**
 * The eigenvalues and the spectral radius of a square matrix, between bounds.
 *
 * <pre>{@code
 * SpectralNorm graph = SpectralNorm.of(edges, new FileOptions().format("triplets"));
 * double safeKatzFactor = 1 / Eigen.radius(graph).upper();
 * }</pre>
 *
 * <p>The {@link SpectralNorm} names the matrix and gives the options. It can't be centred, or be an
 * operator or summaries. Triplets have a row and a column for each id at either end.
 */
public final class Eigen {
  private Eigen() {}

  /**
   * The k largest eigenvalues of a symmetric matrix, by signed value and with none missed.
   *
   * @throws InputRefusedException if the input is faulty, or is not symmetric
   */
  public static EigenResult largest(SpectralNorm matrix, int k) {
    return at(NormOptions.End.LARGEST, matrix, k);
  }

  /** The same from the other end, the smallest first. */
  public static EigenResult smallest(SpectralNorm matrix, int k) {
    return at(NormOptions.End.SMALLEST, matrix, k);
  }

  private static EigenResult at(NormOptions.End end, SpectralNorm matrix, int k) {
    return run(
        matrix,
        new EigenQuestion(
            JavaWording.with(matrix.options, NormOptions.COUNT, k).with(NormOptions.WHICH, end)));
  }

  /**
   * The spectral radius of a matrix without negative entries, between proved bounds.
   *
   * @throws InputRefusedException if the input is faulty, is not square, or has a negative entry
   */
  public static RadiusResult radius(SpectralNorm matrix) {
    return new RadiusResult(run(matrix, new RadiusQuestion(matrix.options)));
  }

  private static EigenResult run(SpectralNorm matrix, Question question) {
    return new EigenResult(matrix.run(question), JavaWording.of(matrix.input.paths()));
  }
}
