package dev.sigmax.ml;

import org.apache.spark.ml.param.BooleanParam;

/**
 * The parameters that only principal components have.
 *
 * @param <S> the stage's own class
 */
public interface PCAParams<S> extends FitParams<S> {
  /** Whether each column is also divided by its sample standard deviation. */
  default BooleanParam standardize() {
    return new BooleanParam(
        uid(),
        "standardize",
        "whether each column is also divided by its sample standard deviation");
  }

  /** See {@link #standardize}. */
  default boolean getStandardize() {
    return (Boolean) getOrDefault(standardize());
  }

  /** See {@link #standardize}. */
  default S setStandardize(boolean value) {
    set(standardize(), value);
    return self();
  }

  /** Whether transform subtracts the means that the fit found; MLlib's PCA does not. */
  default BooleanParam centerScores() {
    return new BooleanParam(
        uid(),
        "centerScores",
        "whether transform subtracts the means that the fit found; MLlib's PCA does not");
  }

  /** See {@link #centerScores}. */
  default boolean getCenterScores() {
    return (Boolean) getOrDefault(centerScores());
  }

  /** See {@link #centerScores}. */
  default S setCenterScores(boolean value) {
    set(centerScores(), value);
    return self();
  }
}
