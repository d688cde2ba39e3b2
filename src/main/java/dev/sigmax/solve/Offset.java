package dev.sigmax.solve;

import java.util.List;
import java.util.function.IntFunction;

/**
 * Says that an operator is origin·I + S, and that the eigenvalues of S are wanted.
 *
 * @param atCeiling gives up to that many orthonormal vectors whose eigenvalue is known to be the
 *     operator's ceiling. No bound rests on them
 */
public record Offset(double origin, IntFunction<List<double[]>> atCeiling) {}
