package dev.sigmax.bounds;

import dev.sigmax.kernel.gram.Triangle;

/**
 * G = BᵀB for B = AV as they were computed, where V is square and nearly orthogonal.
 *
 * @param columnErrors the most that each column of B is off, in length
 * @param entryError the most that an entry of G is off, relative to the lengths of its two columns
 * @param scaleError the most that the scale of any of A's columns is off, relative
 */
public record TurnedGram(
    double[][] vectors,
    Triangle gram,
    double[] columnErrors,
    double entryError,
    double scaleError) {}
