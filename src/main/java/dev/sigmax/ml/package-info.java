/**
 * Stages of a {@code spark.ml} Pipeline: {@link dev.sigmax.ml.PCA} and {@link
 * dev.sigmax.ml.TruncatedSVD}. This package is public.
 */
@NullMarked
package dev.sigmax.ml;

import org.jspecify.annotations.NullMarked;
