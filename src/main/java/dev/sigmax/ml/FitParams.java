package dev.sigmax.ml;

import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;

/**
 * The parameters of a fit. Those that are not set have the defaults of {@link
 * dev.sigmax.SpectralNorm}.
 *
 * @param <S> the stage's own class
 */
public interface FitParams<S> extends ScoreParams<S> {
  /** The number of vectors; set this or variance. */
  default IntParam k() {
    return new IntParam(uid(), "k", "the number of vectors; set this or variance");
  }

  /** See {@link #k}. */
  default int getK() {
    return (Integer) getOrDefault(k());
  }

  /** See {@link #k}. */
  default S setK(int value) {
    set(k(), value);
    return self();
  }

  /** The share of the squares that the vectors must hold. */
  default DoubleParam variance() {
    return new DoubleParam(
        uid(), "variance", "the share of the squares that the vectors must hold");
  }

  /** See {@link #variance}. */
  default double getVariance() {
    return (Double) getOrDefault(variance());
  }

  /** See {@link #variance}. */
  default S setVariance(double value) {
    set(variance(), value);
    return self();
  }

  /** What becomes of a null or NaN: error, zero, mean or drop-row. */
  default Param<String> missing() {
    return new Param<>(
        uid(), "missing", "what becomes of a null or NaN: error, zero, mean or drop-row");
  }

  /** See {@link #missing}. */
  default String getMissing() {
    return getOrDefault(missing());
  }

  /** See {@link #missing}. */
  default S setMissing(String value) {
    set(missing(), value);
    return self();
  }

  /** How the matrix is scaled first: none, rows, columns or degree. */
  default Param<String> normalize() {
    return new Param<>(
        uid(), "normalize", "how the matrix is scaled first: none, rows, columns or degree");
  }

  /** See {@link #normalize}. */
  default String getNormalize() {
    return getOrDefault(normalize());
  }

  /** See {@link #normalize}. */
  default S setNormalize(String value) {
    set(normalize(), value);
    return self();
  }

  /** The relative width of each value's bounds. */
  default DoubleParam tol() {
    return new DoubleParam(uid(), "tol", "the relative width of each value's bounds");
  }

  /** See {@link #tol}. */
  default double getTol() {
    return (Double) getOrDefault(tol());
  }

  /** See {@link #tol}. */
  default S setTol(double value) {
    set(tol(), value);
    return self();
  }

  /** The chance that a probabilistic upper bound is too low. */
  default DoubleParam failureProbability() {
    return new DoubleParam(
        uid(), "failureProbability", "the chance that a probabilistic upper bound is too low");
  }

  /** See {@link #failureProbability}. */
  default double getFailureProbability() {
    return (Double) getOrDefault(failureProbability());
  }

  /** See {@link #failureProbability}. */
  default S setFailureProbability(double value) {
    set(failureProbability(), value);
    return self();
  }

  /** The most iterations, if not the usual ones. */
  default IntParam maxIter() {
    return new IntParam(uid(), "maxIter", "the most iterations, if not the usual ones");
  }

  /** See {@link #maxIter}. */
  default int getMaxIter() {
    return (Integer) getOrDefault(maxIter());
  }

  /** See {@link #maxIter}. */
  default S setMaxIter(int value) {
    set(maxIter(), value);
    return self();
  }

  /** Auto, gram, stream or driver. */
  default Param<String> route() {
    return new Param<>(uid(), "route", "auto, gram, stream or driver");
  }

  /** See {@link #route}. */
  default String getRoute() {
    return getOrDefault(route());
  }

  /** See {@link #route}. */
  default S setRoute(String value) {
    set(route(), value);
    return self();
  }

  /** The seed of the random vectors. */
  default LongParam seed() {
    return new LongParam(uid(), "seed", "the seed of the random vectors");
  }

  /** See {@link #seed}. */
  default long getSeed() {
    return (Long) getOrDefault(seed());
  }

  /** See {@link #seed}. */
  default S setSeed(long value) {
    set(seed(), value);
    return self();
  }
}
