package dev.sigmax.square;

import dev.sigmax.message.Text;
import dev.sigmax.solve.Answer;
import dev.sigmax.solve.Effort;
import dev.sigmax.solve.Spectrum;
import java.util.List;
import java.util.OptionalInt;

/**
 * Some eigenvalues of a symmetric matrix, with their signs.
 *
 * @param components for a normalised graph: how many it has, or at the lower end how many bipartite
 *     ones
 */
public record Eigenvalues(
    List<Spectrum.Value> values, Effort effort, OptionalInt components, List<Text> notices)
    implements Answer {}
