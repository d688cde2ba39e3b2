package dev.sigmax.ml;

import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;

/**
 * The parameters that say what a fitted stage reads and writes. They may be changed after the fit.
 *
 * @param <S> the stage's own class
 */
public interface ScoreParams<S> extends Params {
  /** This stage. */
  S self();

  /** The column of vectors or arrays that make the rows. */
  default Param<String> inputCol() {
    return new Param<>(uid(), "inputCol", "the column of vectors or arrays that make the rows");
  }

  /** See {@link #inputCol}. */
  default String getInputCol() {
    return getOrDefault(inputCol());
  }

  /** See {@link #inputCol}. */
  default S setInputCol(String value) {
    set(inputCol(), value);
    return self();
  }

  /** The column of the scores. */
  default Param<String> outputCol() {
    return new Param<>(uid(), "outputCol", "the column of the scores");
  }

  /** See {@link #outputCol}. */
  default String getOutputCol() {
    return getOrDefault(outputCol());
  }

  /** See {@link #outputCol}. */
  default S setOutputCol(String value) {
    set(outputCol(), value);
    return self();
  }

  /** Whether each score is divided by its standard deviation in the fit. */
  default BooleanParam whiten() {
    return new BooleanParam(
        uid(), "whiten", "whether each score is divided by its standard deviation in the fit");
  }

  /** See {@link #whiten}. */
  default boolean getWhiten() {
    return (Boolean) getOrDefault(whiten());
  }

  /** See {@link #whiten}. */
  default S setWhiten(boolean value) {
    set(whiten(), value);
    return self();
  }

  /** A column for the length of what the vectors leave of each row, if any. */
  default Param<String> residualCol() {
    return new Param<>(
        uid(),
        "residualCol",
        "a column for the length of what the vectors leave of each row, if any");
  }

  /** See {@link #residualCol}. */
  default String getResidualCol() {
    return getOrDefault(residualCol());
  }

  /** See {@link #residualCol}. */
  default S setResidualCol(String value) {
    set(residualCol(), value);
    return self();
  }

  /** A column for Hotelling's T2, if any. */
  default Param<String> t2Col() {
    return new Param<>(uid(), "t2Col", "a column for Hotelling's T2, if any");
  }

  /** See {@link #t2Col}. */
  default String getT2Col() {
    return getOrDefault(t2Col());
  }

  /** See {@link #t2Col}. */
  default S setT2Col(String value) {
    set(t2Col(), value);
    return self();
  }
}
