package dev.sigmax.bounds;

import dev.sigmax.kernel.Vectors;
import dev.sigmax.krylov.Factorization;
import dev.sigmax.krylov.RandomVectors;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Where a {@link Probe} begins.
 *
 * @param oneSign whether no two entries of A have opposite signs, so that all ones is the start
 * @param drawn otherwise, its random vectors
 * @param given a vector to go before those, unless they are a single one. The bound doesn't rest on
 *     it
 */
public record ProbeStart(
    boolean oneSign, int drawn, Optional<double[]> given, RandomVectors random) {
  Probe.Kind kind() {
    return oneSign ? Probe.Kind.ALL_ONES : drawn == 1 ? Probe.Kind.SINGLE : Probe.Kind.BLOCK;
  }

  /** The same each time. */
  public Factorization factorization() {
    RandomVectors columns = random.fork(-2);
    Stream<double[]> own =
        oneSign
            ? Stream.of(Vectors.ones(random.dimension()))
            : Stream.generate(columns::gaussian).limit(drawn);
    return new Factorization(
        Factorization.Reorthogonalization.LOCAL,
        Stream.concat(given.stream().map(Vectors::unit), own).toArray(double[][]::new),
        random);
  }
}
